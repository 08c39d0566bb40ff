import { describe, expect, it } from "vitest";
import { fatalityStudy } from "../../shared/studies/fatality.ts";
import { lockdownStudy } from "../../shared/studies/lockdown.ts";
import { vaccinationStudy } from "../../shared/studies/vaccination.ts";
import { describeWith, REFERENCE_DATA, referenceData } from "../support/prerequisites.ts";

async function reproduced(study, dataFolder) {
  const { figures, plots } = await study({ dataFolder, progress: () => {} });
  expect(figures.filter((figure) => !Number.isFinite(figure.reproduced))).toEqual([]);
  expect(Object.keys(plots).length).toBeGreaterThan(0);
  for (const svg of Object.values(plots)) expect(svg).not.toContain("NaN");
  return Object.fromEntries(figures.map(({ figure, reproduced }) => [figure, reproduced]));
}

describe("the lockdown study", () => {
  it("needs no data, and finds that only the optimised policy stays within the beds", async () => {
    const figures = await reproduced(lockdownStudy, null);
    expect(figures["on-off 25-75: ever infected, %"]).toBeCloseTo(43.78, 1);
    const overflows = Object.entries(figures).filter(([name]) => name.endsWith("days over capacity"));
    expect(overflows.map(([, days]) => days > 0)).toEqual([...Array(7).fill(true), false]);
  });
});

describeWith([REFERENCE_DATA], "the studies on real data", () => {
  it("estimates Brazil's fatality rate, and does not beat a constant", async () => {
    const figures = await reproduced(fatalityStudy, referenceData());
    expect(figures).toMatchObject({
      countries: 81,
      "eigenvalue 1": expect.closeTo(3.53, 2),
      "components in member 3": 3,
      "Brazil: estimate": expect.closeTo(0.039, 3),
    });
    expect(figures["cross-validated MAE, committee"]).toBeGreaterThan(
      figures["cross-validated MAE, constant (median)"],
    );
  });

  it("finds no extinction by day 400 at the published rates, even with everyone vaccinated", async () => {
    const figures = await reproduced(vaccinationStudy, referenceData());
    expect(figures["published rates, no travel: R0"]).toBeCloseTo(0.00946 / 0.00034, 2);
    expect(figures["published rates: earliest peak of a state up to day 1000"]).toBeGreaterThan(700);
    expect(figures["published rates: days to extinction, all vaccinated"]).toBeGreaterThan(10_000);
    expect(figures["our rates from mobility: days to extinction, all vaccinated"]).toBeLessThan(400);
  });
});
