import { isoFromDay, SATURDAY, SUNDAY, weekdayOf } from "../../series/calendar.ts";
import { csvLine } from "../../series/csv-text.ts";
import { Dice } from "./dice.ts";
import { activity } from "./epidemic.ts";
import type { World } from "./world.ts";

/** In percentage points: each category's usual change, its response to activity, and its shift at weekends. */
const CATEGORIES = [
  { column: "retail_and_recreation", usual: -10, response: 18, weekend: -3, noise: 2 },
  { column: "grocery_and_pharmacy", usual: -2, response: 7, weekend: 0, noise: 2 },
  { column: "parks", usual: 15, response: 0, weekend: 12, noise: 12 },
  { column: "transit_stations", usual: -20, response: 14, weekend: 6, noise: 3 },
  { column: "workplaces", usual: -25, response: 12, weekend: 14, noise: 2 },
  { column: "residential", usual: 7, response: -5, weekend: -4, noise: 1 },
];
const PLACE_COLUMNS =
  "country_region_code,country_region,sub_region_1,sub_region_2,metro_area,iso_3166_2_code,census_fips_code,place_id";
/** Google leaves a value blank when too few people were seen. */
const SUPPRESSED_SHARE = 0.002;

interface Area {
  /** The cells of PLACE_COLUMNS, but for the last. */
  readonly cells: readonly string[];
  /** The place whose activity it follows. */
  readonly follows: string;
}

function areasOf({ countries, states, counties }: World): Area[] {
  const nation = ["US", "United States"];
  return [
    ...countries.map(({ id, name }) => ({ cells: [id, name, "", "", "", "", ""], follows: id })),
    ...countries
      .slice(0, 1)
      .map(({ id, name }) => ({ cells: [id, name, "", "", "Capital Area", "", ""], follows: "" })),
    ...states.map(({ id, name }) => ({ cells: [...nation, name, "", "", id, ""], follows: id })),
    ...counties
      .filter(({ fips }) => fips !== "")
      .map(({ name, state, fips }) => ({
        cells: [...nation, state.name, `${name} County`, "", "", fips],
        follows: state.id,
      })),
  ];
}

export function* googleMobility(world: World): Generator<string> {
  yield `${PLACE_COLUMNS},date,${CATEGORIES.map(({ column }) => `${column}_percent_change_from_baseline`).join()}\n`;
  for (const { cells, follows } of areasOf(world)) {
    const dice = new Dice(world.seed, `${cells.join()} mobility`);
    const placeId = `simulated${String(Math.floor(dice.uniform(-1) * 2 ** 32)).padStart(18, "0")}`;
    const place = csvLine([...cells, placeId]).trimEnd();
    const activityOn = activity(world.seed, follows);
    for (let day = world.from; day <= world.through; day++) {
      const isWeekend = weekdayOf(day) === SATURDAY || weekdayOf(day) === SUNDAY;
      const level = activityOn(day);
      const changes = CATEGORIES.map(({ usual, response, weekend, noise }, category) => {
        const draw = day * 16 + category * 2;
        if (dice.uniform(draw + 1) < SUPPRESSED_SHARE) return "";
        return Math.round(usual + response * level + (isWeekend ? weekend : 0) + noise * dice.normal(draw));
      });
      yield `${place},${isoFromDay(day)},${changes.join()}\n`;
    }
  }
}
