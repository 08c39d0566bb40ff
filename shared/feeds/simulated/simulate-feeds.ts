import { InputError } from "../../input-error.ts";
import type { Day } from "../../series/calendar.ts";
import { FEED_IDS, type FeedId } from "../feed-catalogue.ts";
import type { InputFile } from "../feed-content.ts";
import { nhsn, nytCounties, nytStates, whoDaily, whoWeekly } from "./count-files.ts";
import { googleMobility } from "./mobility-file.ts";
import { beds, indicators, populations, travel } from "./table-files.ts";
import { createWorld, LARGEST_WORLD, type World, type WorldSize } from "./world.ts";

export interface SimulationOptions extends Partial<WorldSize> {
  /** The day on which the files are published. A later one extends the same history. */
  readonly through: Day;
  readonly seed?: number;
  /** All of them by default. */
  readonly feeds?: readonly FeedId[];
}

const FILES: Readonly<Record<FeedId, { name: string; lines(world: World): Iterable<string> }>> = {
  "nyt-states": { name: "us-states.csv", lines: nytStates },
  "nyt-counties": { name: "us-counties.csv", lines: nytCounties },
  "who-daily": { name: "WHO-COVID-19-global-daily-data.csv", lines: whoDaily },
  "who-weekly": { name: "WHO-COVID-19-global-data.csv", lines: whoWeekly },
  nhsn: { name: "ua7e-t2fy.csv", lines: nhsn },
  "google-mobility": { name: "Global_Mobility_Report.csv", lines: googleMobility },
  populations: { name: "UID_ISO_FIPS_LookUp_Table.csv", lines: populations },
  beds: { name: "us_healthcare_capacity-state-CovidCareMap.csv", lines: beds },
  travel: { name: "weekly_state2state_2020_02_03.csv", lines: travel },
  indicators: { name: "owid-covid-latest.csv", lines: indicators },
};

const SHORTEST_DEFAULT_DAYS = 420;
/** The default first day moves only this often, so that a later run nearly always finds every earlier row again. */
const FIRST_DAY_STEP = 91;
const CHUNK_CHARACTERS = 1 << 16;

function sizeFrom(options: SimulationOptions): WorldSize {
  const { states = LARGEST_WORLD.states, counties = 12, countries = 30 } = options;
  const days = options.days ?? SHORTEST_DEFAULT_DAYS + Math.abs(options.through % FIRST_DAY_STEP);
  const size = { days, states, counties, countries };
  for (const name of ["days", "states", "counties", "countries"] as const) {
    if (Number.isInteger(size[name]) && size[name] >= 0 && size[name] <= LARGEST_WORLD[name]) continue;
    throw new InputError(`Cannot simulate ${size[name]} ${name}. Give a whole number up to ${LARGEST_WORLD[name]}.`);
  }
  return size;
}

async function* inChunks(lines: Iterable<string>): AsyncGenerator<Uint8Array> {
  let text = "";
  for (const line of lines) {
    text += line;
    if (text.length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(text);
    text = "";
  }
  if (text !== "") yield Buffer.from(text);
}

/** Invented counts for real places, as files in the publishers' own formats. Each is generated while it is read. */
export function simulateFeeds(options: SimulationOptions): (InputFile & { feed: FeedId })[] {
  const world = createWorld(options.seed ?? 1, options.through, sizeFrom(options));
  return (options.feeds ?? FEED_IDS).map((feed) => ({
    feed,
    name: FILES[feed].name,
    open: () => inChunks(FILES[feed].lines(world)),
  }));
}
