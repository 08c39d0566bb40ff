// Tarrataca, Dias, Haddad and Arruda (2021): Brazil's case-fatality rate, from other countries' health indicators.

import { InputError } from "../input-error.ts";
import { type FatalityCommittee, FEWEST_CASES, fitFatalityCommittee } from "../methods/fatality/committee.ts";
import { sum } from "../numeric/statistics.ts";
import { linePlot } from "./line-plot.ts";
import type { Figure, Study } from "./study.ts";
import { readStudyTable } from "./study-data.ts";

const TABLE = "studies/fatality-2020-04-14.csv";
const INDICATORS = {
  obesity_pct_2016: "number",
  smoking_pct_2018: "number",
  uhc_index_2017: "number",
  raised_bp_pct_2015: "number",
  trust_in_politicians_1to7: "number",
  regulatory_enforcement_0to1: "number",
  aged_65_older_pct: "number",
  cardiovasc_deaths_per_100k: "number",
} as const;
const INDICATOR_NAMES = Object.keys(INDICATORS) as (keyof typeof INDICATORS)[];
const PUBLISHED_EIGENVALUES = [3.01, 1.93, 1.11, 0.58, 0.49, 0.39, 0.23, 0.14];
const PUBLISHED_ERRORS: Readonly<Record<number, number>> = { 1: 0.0187, 8: 0.0199 };

function figure(name: string, published: number | null, reproduced: number): Figure {
  return { figure: name, published, reproduced };
}

function committeeFigures({ eigenvalues, members, errorByComponents, errors }: FatalityCommittee): Figure[] {
  const sizes = members.toSorted((left, right) => left - right);
  return [
    ...eigenvalues.map((value, index) => figure(`eigenvalue ${index + 1}`, PUBLISHED_EIGENVALUES[index], value)),
    figure("share of the first three components, %", 76.62, (100 * sum(eigenvalues.slice(0, 3))) / sum(eigenvalues)),
    ...sizes.map((size, index) => figure(`components in member ${index + 1}`, index + 1, size)),
    ...errorByComponents.map((error, index) => {
      return figure(`cross-validated MAE, m = ${index + 1}`, PUBLISHED_ERRORS[index + 1] ?? null, error);
    }),
    figure("cross-validated MAE, committee", null, errors.committee),
    figure("cross-validated MAE, constant (mean)", null, errors.mean),
    figure("cross-validated MAE, constant (median)", null, errors.median),
  ];
}

function errorPlot({ errorByComponents, errors }: FatalityCommittee): string {
  const x = errorByComponents.map((_, index) => index + 1);
  return linePlot({
    title: "Error in the case-fatality rate, on countries held out",
    xLabel: "Principal components",
    yLabel: "Mean absolute error",
    lines: [
      { name: "logistic fit", x, y: errorByComponents },
      { name: "constant (mean)", x, y: x.map(() => errors.mean), dashed: true },
      { name: "constant (median)", x, y: x.map(() => errors.median), dashed: true },
    ],
  });
}

export const fatalityStudy: Study = async (context) => {
  const table = await readStudyTable(context, TABLE, { iso3: "text", cases: "count", deaths: "count", ...INDICATORS });
  const countries = table.iso3.map((code, row) => ({
    code,
    cases: table.cases[row],
    rate: table.deaths[row] / table.cases[row],
    indicators: INDICATOR_NAMES.map((name) => table[name][row]),
  }));
  const brazil = countries.find(({ code }) => code === "BRA");
  if (brazil === undefined) throw new InputError(`${TABLE} has no row for Brazil. Add one with the code BRA.`);
  const others = countries.filter(
    (country) => country !== brazil && country.cases >= FEWEST_CASES && country.rate >= 0,
  );
  const committee = fitFatalityCommittee(
    others.map(({ indicators }) => indicators),
    others.map(({ rate }) => rate),
  );
  const { rate, upperBounds } = committee.estimate(brazil.indicators);
  const verdict = committee.errors.committee < committee.errors.median ? "beats" : "does not beat";
  return {
    figures: [
      figure("countries", 75, others.length),
      ...committeeFigures(committee),
      figure("Brazil: estimate", 0.029, rate),
      figure("Brazil: first upper bound", 0.0545, upperBounds[0]),
      figure("Brazil: second upper bound", 0.0799, upperBounds[1]),
      figure("Brazil: observed", null, brazil.rate),
    ],
    plots: { "fatality-error.svg": errorPlot(committee) },
    notes: [
      "The authors' table was not available, so these are substitute indicators and only the pattern can agree.",
      `On this table the committee ${verdict} a constant.`,
    ],
  };
};
