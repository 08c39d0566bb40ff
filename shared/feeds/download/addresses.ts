import { InputError } from "../../input-error.ts";
import type { FeedId } from "../feed-catalogue.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

const GITHUB = "https://raw.githubusercontent.com";
const NEW_YORK_TIMES = `${GITHUB}/nytimes/covid-19-data/master`;
const WHO = "https://srhdpeuwpubsa.blob.core.windows.net/whdh/COVID";
const CDC = "https://data.cdc.gov/resource";

const PUBLISHED_ADDRESSES: Readonly<Record<FeedId, readonly string[]>> = {
  "nyt-states": [`${NEW_YORK_TIMES}/us-states.csv`],
  // The unsplit county file stops in May 2022.
  "nyt-counties": [2020, 2021, 2022, 2023].map((year) => `${NEW_YORK_TIMES}/us-counties-${year}.csv`),
  "who-daily": [`${WHO}/WHO-COVID-19-global-daily-data.csv`],
  "who-weekly": [`${WHO}/WHO-COVID-19-global-data.csv`],
  // The final release, then the preliminary one.
  nhsn: [`${CDC}/ua7e-t2fy.csv`, `${CDC}/mpgq-jmmr.csv`],
  // Larger than the zip, but it can be read as it arrives.
  "google-mobility": ["https://www.gstatic.com/covid19/mobility/Global_Mobility_Report.csv"],
  populations: [`${GITHUB}/CSSEGISandData/COVID-19/master/csse_covid_19_data/UID_ISO_FIPS_LookUp_Table.csv`],
  beds: [
    `${GITHUB}/covidcaremap/covid19-healthsystemcapacity/master/data/published/us_healthcare_capacity-state-CovidCareMap.csv`,
  ],
  travel: [
    `${GITHUB}/GeoDS/COVID19USFlows-WeeklyFlows/master/weekly_flows/state2state/weekly_state2state_2020_02_03.csv`,
  ],
  indicators: [`${GITHUB}/owid/covid-19-data/master/public/data/latest/owid-covid-latest.csv`],
};

/** Points every feed at one folder that holds the files under their publishers' names. */
export const BASE_ADDRESS_VARIABLE = "EPITIDE_FEEDS_URL";

/** Replaces one feed's addresses with a list separated by spaces. */
export function addressVariable(feed: FeedId): string {
  return `EPITIDE_${feed.toUpperCase().replaceAll("-", "_")}_URL`;
}

export function fileNameOf(address: URL): string {
  return address.pathname.slice(address.pathname.lastIndexOf("/") + 1);
}

/** The address without its query, which may hold a key. */
export function shownAddress(address: URL): string {
  return address.origin + address.pathname;
}

function parseAddress(text: string, variable: string): URL {
  const address = URL.canParse(text) ? new URL(text) : null;
  if (address === null || !["http:", "https:"].includes(address.protocol)) {
    throw new InputError(`${variable} holds "${text}", which is not an address. Begin it with https:// or http://.`);
  }
  if (address.username || address.password) {
    throw new InputError(`${variable} holds a user name or password, which downloads cannot send. Remove it.`);
  }
  return address;
}

export function addressesOf(feed: FeedId, environment: Environment): URL[] {
  const own = environment[addressVariable(feed)]?.trim();
  if (own) return own.split(/\s+/).map((text) => parseAddress(text, addressVariable(feed)));

  const published = PUBLISHED_ADDRESSES[feed].map((text) => new URL(text));
  const base = environment[BASE_ADDRESS_VARIABLE]?.trim();
  if (!base) return published;
  return published.map((original) => {
    const address = parseAddress(base, BASE_ADDRESS_VARIABLE);
    address.pathname = `${address.pathname.replace(/\/$/, "")}/${fileNameOf(original)}`;
    return address;
  });
}
