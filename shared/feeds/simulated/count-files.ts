import { type Day, isoFromDay, SUNDAY, weekEndOnOrAfter } from "../../series/calendar.ts";
import { csvLine } from "../../series/csv-text.ts";
import { Dice } from "./dice.ts";
import { admissionRates, caseRate, type Rate } from "./epidemic.ts";
import { reportedTotals, scheduleFor } from "./reporting.ts";
import type { World } from "./world.ts";

export function* nytStates(world: World): Generator<string> {
  yield "date,state,fips,cases,deaths\n";
  const reporters = world.states.map((state, index) =>
    reportedTotals(world, state, caseRate(world.seed, state.id), { schedule: scheduleFor(index) }),
  );
  for (let day = world.from; day <= world.through; day++) {
    for (const [index, { name, fips }] of world.states.entries()) {
      yield `${isoFromDay(day)},${name},${fips},${reporters[index](day).join()}\n`;
    }
  }
}

/** Counties share their state's curve, so each of its days is worked out once. */
function tabulated(rate: Rate, { origin, through }: World): Rate {
  const first = origin - 30;
  const table = new Float64Array(through - first + 1).map((_, index) => rate(first + index));
  return (day) => table[day - first];
}

export function* nytCounties(world: World): Generator<string> {
  yield "date,county,state,fips,cases,deaths\n";
  const stateRates = new Map<string, Rate>();
  const reporters = world.counties.map((county, index) => {
    const stateRate = stateRates.get(county.state.id) ?? tabulated(caseRate(world.seed, county.state.id), world);
    stateRates.set(county.state.id, stateRate);
    const own = new Dice(world.seed, `${county.id} waves`);
    const rate: Rate = (day) => stateRate(day) * (1 + 0.7 * own.drift(day, 30));
    return reportedTotals(world, county, rate, { schedule: scheduleFor(county.fips ? index : 0) });
  });
  for (let day = world.from; day <= world.through; day++) {
    for (const [index, { name, state, fips }] of world.counties.entries()) {
      const [cases, deaths] = reporters[index](day);
      yield `${isoFromDay(day)},${name},${state.name},${fips},${cases},${deaths}\n`;
    }
  }
}

const LATE_REPORTER = { id: "JP", days: 3 };
/** Two countries fall silent in turn, so that on any day one of them has been silent for six weeks or more. */
const SILENT_SPELLS: Readonly<Record<string, (day: Day) => boolean>> = {
  US: (day) => day % 364 < 224,
  AU: (day) => (day + 182) % 364 < 224,
};
const WHO_HEADER =
  "\uFEFFDate_reported,Country_code,Country,WHO_region,New_cases,Cumulative_cases,New_deaths,Cumulative_deaths\n";

function* who(world: World, firstEnd: Day, stepDays: number): Generator<string> {
  yield WHO_HEADER;
  for (const [index, country] of world.countries.entries()) {
    const isSilent = SILENT_SPELLS[country.id];
    const habits = { schedule: scheduleFor(index), isSilent };
    const totalsOn = reportedTotals(world, country, caseRate(world.seed, country.id), habits);
    const lastReport = world.through - (country.id === LATE_REPORTER.id ? LATE_REPORTER.days : 0);
    let before = totalsOn(firstEnd - stepDays);
    for (let day = firstEnd; day <= world.through; day += stepDays) {
      const totals = day > lastReport ? before : totalsOn(day);
      const isBlank = day > lastReport || (isSilent?.(day) && isSilent(day - stepDays + 1));
      const counts = totals.flatMap((total, signal) => [isBlank ? null : total - before[signal], total]);
      yield csvLine([isoFromDay(day), country.id, country.name, "OTHER", ...counts]);
      before = totals;
    }
  }
}

export function whoDaily(world: World): Generator<string> {
  return who(world, world.from, 1);
}

export function whoWeekly(world: World): Generator<string> {
  return who(world, weekEndOnOrAfter(world.from, SUNDAY), 7);
}

/** A week that ends on Saturday is first published on Wednesday. */
const NHSN_DELAY_DAYS = 4;
/** The share of a week's admissions that is still missing at its first and second release. */
const NHSN_SHORTFALLS = [0.09, 0.02];

export function* nhsn({ seed, from, through, states }: World): Generator<string> {
  yield "weekendingdate,jurisdiction,totalconfc19newadm,totalconfflunewadm,totalconfrsvnewadm\n";
  const signals = states.map(({ id }) =>
    admissionRates(seed, id).map((rate, signal) => ({ rate, noise: new Dice(seed, `${id} admissions ${signal}`) })),
  );
  for (let end = weekEndOnOrAfter(from); end + NHSN_DELAY_DAYS <= through; end += 7) {
    const shortfall = NHSN_SHORTFALLS[Math.floor((through - NHSN_DELAY_DAYS - end) / 7)] ?? 0;
    const counts = states.map(({ population }, index) =>
      signals[index].map(({ rate, noise }) => {
        const final = noise.count(end, 7 * population * rate(end - 3), 0.05);
        return Math.round(final * (1 - shortfall * noise.between(end + 1, 0.5, 1.5)));
      }),
    );
    const total = (rows: number[][]): number[] =>
      [0, 1, 2].map((signal) => rows.reduce((sum, row) => sum + row[signal], 0));
    const date = `${isoFromDay(end)}T00:00:00.000`;
    for (const [index, { postalCode }] of states.entries()) yield csvLine([date, postalCode, ...counts[index]]);
    yield csvLine([date, "Region 1", ...total(counts.slice(0, 6))]);
    yield csvLine([date, "USA", ...total(counts)]);
  }
}
