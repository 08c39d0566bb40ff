export const FEED_IDS = [
  "nyt-states",
  "nyt-counties",
  "who-daily",
  "who-weekly",
  "nhsn",
  "google-mobility",
  "populations",
  "beds",
  "travel",
  "indicators",
] as const;
export type FeedId = (typeof FEED_IDS)[number];

export interface Credit {
  readonly publisher: string;
  readonly title: string;
  readonly url: string;
  readonly licence: string;
}

export interface FeedDefinition {
  readonly credit: Credit;
  /** The last day of a source that has closed. */
  readonly closedOn?: string;
}

const NEW_YORK_TIMES: FeedDefinition = {
  credit: {
    publisher: "The New York Times",
    title: "Coronavirus (Covid-19) Data in the United States, based on reports from state and local health agencies",
    url: "https://github.com/nytimes/covid-19-data",
    licence: "Non-commercial use only, derived works included, with credit",
  },
  closedOn: "2023-03-23",
};

const WORLD_HEALTH_ORGANIZATION: FeedDefinition = {
  credit: {
    publisher: "World Health Organization",
    title: "WHO COVID-19 dashboard data",
    url: "https://data.who.int/dashboards/covid19/data",
    licence: "CC BY 4.0",
  },
};

export const FEEDS: Readonly<Record<FeedId, FeedDefinition>> = {
  "nyt-states": NEW_YORK_TIMES,
  "nyt-counties": NEW_YORK_TIMES,
  "who-daily": WORLD_HEALTH_ORGANIZATION,
  "who-weekly": WORLD_HEALTH_ORGANIZATION,
  nhsn: {
    credit: {
      publisher: "US Centers for Disease Control and Prevention",
      title: "NHSN weekly hospital respiratory data",
      url: "https://data.cdc.gov/d/ua7e-t2fy",
      licence: "Public domain",
    },
  },
  "google-mobility": {
    credit: {
      publisher: "Google LLC",
      title: "COVID-19 Community Mobility Reports",
      url: "https://www.google.com/covid19/mobility/",
      licence: "Google's terms of service",
    },
    closedOn: "2022-10-15",
  },
  populations: {
    credit: {
      publisher: "Johns Hopkins University CSSE",
      title: "Populations",
      url: "https://github.com/CSSEGISandData/COVID-19",
      licence: "CC BY 4.0",
    },
  },
  beds: {
    credit: {
      publisher: "CovidCareMap",
      title: "US hospital beds by state, 2020",
      url: "https://github.com/covidcaremap/covid19-healthsystemcapacity",
      licence: "MIT",
    },
  },
  travel: {
    credit: {
      publisher: "GeoDS Lab",
      title: "Travel between US states, one week of February 2020",
      url: "https://github.com/GeoDS/COVID19USFlows-WeeklyFlows",
      licence: "MIT",
    },
  },
  indicators: {
    credit: {
      publisher: "Our World in Data",
      title: "Country beds and health indicators",
      url: "https://github.com/owid/covid-19-data",
      licence: "CC BY 4.0; third-party columns under their publishers' terms",
    },
  },
};

/** These serve every dataset, whatever `--only` names. */
export const SUPPORTING_FEEDS: readonly FeedId[] = ["google-mobility", "populations", "beds", "travel", "indicators"];
