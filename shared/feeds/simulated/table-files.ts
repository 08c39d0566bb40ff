import { type CsvCell, csvLine } from "../../series/csv-text.ts";
import { Dice } from "./dice.ts";
import { medianAge } from "./epidemic.ts";
import type { World } from "./world.ts";

export function* populations({ countries, states, counties }: World): Generator<string> {
  yield "UID,iso2,iso3,code3,FIPS,Admin2,Province_State,Country_Region,Lat,Long_,Combined_Key,Population\n";
  for (const { id, alpha3, numeric, name, population } of countries) {
    if (id === "US") continue;
    yield csvLine([Number(numeric), id, alpha3, Number(numeric), "", "", "", name, "", "", name, population]);
  }
  const usRow = (fips: string, county: string, state: string, population: number): string => {
    const key = [county, state, "US"].filter(Boolean).join(", ");
    const uid = fips ? 84_000_000 + Number(fips) : 840;
    return csvLine([uid, "US", "USA", 840, fips, county, state, "US", "", "", key, population]);
  };
  const nation = countries.find(({ id }) => id === "US")?.population;
  yield usRow("", "", "", nation ?? states.reduce((total, { population }) => total + population, 0));
  for (const { fips, name, population } of states) yield usRow(fips, "", name, population);
  for (const { fips, name, state, population } of counties) if (fips) yield usRow(fips, name, state.name, population);
}

export function* beds({ seed, states }: World): Generator<string> {
  yield "State,State Name,Staffed All Beds,Staffed ICU Beds,Licensed All Beds,All Bed Occupancy Rate,Population\n";
  for (const { id, postalCode, name, population } of states) {
    const staffed = population * new Dice(seed, `${id} beds`).between(0, 0.0017, 0.0035);
    const counts = [staffed, 0.11 * staffed, 1.25 * staffed].map((count) => `${Math.round(count)}.0`);
    yield csvLine([postalCode, name, ...counts, 0.6, `${population}.0`]);
  }
}

/** Most visits stay within a state; the rest go by the size of the destination. */
export function* travel({ seed, states }: World): Generator<string> {
  yield "geoid_o,geoid_d,lng_o,lat_o,lng_d,lat_d,date_range,visitor_flows,pop_flows\n";
  for (const origin of states) {
    const dice = new Dice(seed, `${origin.id} travel`);
    for (const { fips, population } of states) {
      const visitsEach = fips === origin.fips ? 7 : (population / 1e9) * dice.between(Number(fips), 0.2, 2);
      const visits = Math.round(origin.population * visitsEach);
      yield csvLine([origin.fips, fips, 0, 0, 0, 0, "02/03/20 - 02/09/20", Math.round(visits / 10), `${visits}.0`]);
    }
  }
}

/** Each indicator's value in the youngest and in the oldest country. Those between scatter about the line. */
const INDICATORS: Readonly<Record<string, readonly [number, number]>> = {
  aged_65_older: [3, 23],
  aged_70_older: [2, 16],
  gdp_per_capita: [2000, 50_000],
  extreme_poverty: [40, 0.5],
  cardiovasc_death_rate: [330, 150],
  diabetes_prevalence: [6, 8],
  female_smokers: [2, 22],
  male_smokers: [28, 32],
  handwashing_facilities: [25, 85],
  hospital_beds_per_thousand: [0.8, 6],
  life_expectancy: [62, 82],
  human_development_index: [0.5, 0.9],
};

export function* indicators({ seed, countries }: World): Generator<string> {
  const leading = ["iso_code", "continent", "location", "last_updated_date", "population_density", "median_age"];
  yield csvLine([...leading, ...Object.keys(INDICATORS), "population"]);
  for (const { id, alpha3, name, population } of countries) {
    const dice = new Dice(seed, `${id} indicators`);
    const age = medianAge(seed, id);
    const values = Object.values(INDICATORS).map(([young, old], column): CsvCell => {
      const value = (young + ((old - young) * (age - 18)) / 30) * dice.between(column, 0.9, 1.1);
      return dice.uniform(100 + column) < 0.02 ? null : Number(value.toPrecision(4));
    });
    const density = Math.round(dice.between(-1, 5, 400));
    yield csvLine([alpha3, "Simulated", name, "2020-01-01", density, age.toFixed(1), ...values, population]);
  }
}
