import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { epitide, scratchFolder } from "../support/command.ts";
import { describeWith, REFERENCE_DATA, referenceData } from "../support/prerequisites.ts";

async function figuresOf(study: string, cwd = scratchFolder()) {
  const { stdout, code } = await epitide(["reproduce", study, "--data", referenceData(), "--json"], { cwd });
  expect(code).toBe(0);
  return Object.fromEntries(JSON.parse(stdout).map(({ figure, ...values }) => [figure, values]));
}

describe("epitide reproduce", () => {
  it.each([
    ["an unknown study, listing the real ones", ["smooth"], /smoothing, lstm, esn, multitask, lockdown, fatality/],
    ["no --data", ["smoothing"], /--data DIR/],
    ["a folder without the study's file", ["smoothing", "--data", "nowhere"], /nowhere.studies.*is not there/],
  ])("refuses %s", async (_, args, message) => {
    const { code, stdout, stderr } = await epitide(["reproduce", ...args]);
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr).toMatch(message);
  });
});

describeWith([REFERENCE_DATA], "epitide reproduce, with the data", () => {
  it("gives 676 and 4 spikes and the lags, and writes its plots under out/studies", async () => {
    const cwd = scratchFolder();
    expect(await figuresOf("smoothing", cwd)).toMatchObject({
      "Fast-rule spikes, raw counts": { published: 676, reproduced: 676 },
      "Fast-rule spikes, tuned filter": { published: 4, reproduced: 4 },
      "Fast-rule spikes, trailing 7-day mean": { published: null, reproduced: 62 },
      "Lag in days, tuned filter": { reproduced: 0 },
      "Lag in days, trailing 15-day mean": { reproduced: 7 },
    });
    const plots = join(cwd, "out", "studies");
    expect(readdirSync(plots)).toHaveLength(3);
    expect(readFileSync(join(plots, "smoothing-lag.svg"), "utf8")).toMatch(/^<svg/);
  });

  it("prints its table even when the plots cannot be written", async () => {
    const file = join(scratchFolder(), "file");
    writeFileSync(file, "");
    const { code, stdout, stderr } = await epitide([
      "reproduce",
      "smoothing",
      "--data",
      referenceData(),
      "--plots",
      file,
    ]);
    expect(stdout).toMatch(/raw counts +676 +676\n/);
    expect(stderr).toContain("Name another folder with --plots");
    expect(code).toBe(2);
  });

  it("notes at least 70% of the Times's 73 anomalies, and under 2% of all state-days", async () => {
    const figures = await figuresOf("anomalies");
    expect(figures["Labelled anomalies"].reproduced).toBe(73);
    for (const when of ["with data to 2021-07-08", "with no later data"]) {
      expect(figures[`Labelled anomalies noted (%), ${when}`].reproduced).toBeGreaterThanOrEqual(70);
      expect(figures[`All state-days noted (%), ${when}`].reproduced).toBeLessThan(2);
    }
  });
});
