// Alert levels 1 to 4 from daily cases per million (Marikkar et al., 2021). Both rules start at level 1 and move
// one level at a time: up when the value is at or above the next floor, down when it is below the current one.
//
//   fast rule: move on any such day
//   slow rule: up after 7 such days in a row, down after 14
//
// Counts that have no such floors are set against the percentiles of their own last two years instead.

/** The daily cases per million at which levels 2, 3 and 4 begin. */
export const CASE_FLOORS: readonly number[] = [10, 20, 40];

export interface AlertRule {
  readonly daysToRise: number;
  readonly daysToFall: number;
}

export const FAST_RULE: AlertRule = { daysToRise: 1, daysToFall: 1 };
export const SLOW_RULE: AlertRule = { daysToRise: 7, daysToFall: 14 };

/** The level that a value lies in, given where levels 2, 3 and 4 begin. */
export function levelOf(value: number, floors: readonly number[]): number {
  let level = 1;
  while (level <= floors.length && value >= floors[level - 1]) level++;
  return level;
}

/** Each day's level, from that day and earlier ones. A missing day holds the level and breaks a run. */
export function alertLevels(
  casesPerMillion: Float64Array,
  { daysToRise, daysToFall }: AlertRule,
  firstLevel = 1,
): Uint8Array {
  const levels = new Uint8Array(casesPerMillion.length);
  let level = firstLevel;
  let daysAbove = 0;
  let daysBelow = 0;
  for (let day = 0; day < levels.length; day++) {
    const indicated = Number.isNaN(casesPerMillion[day]) ? level : levelOf(casesPerMillion[day], CASE_FLOORS);
    daysAbove = indicated > level ? daysAbove + 1 : 0;
    daysBelow = indicated < level ? daysBelow + 1 : 0;
    if (daysAbove === daysToRise || daysBelow === daysToFall) {
      level += Math.sign(indicated - level);
      daysAbove = 0;
      daysBelow = 0;
    }
    levels[day] = level;
  }
  return levels;
}

const PERCENTILES = [0.5, 0.75, 0.9];
const HISTORY_WEEKS = 104;
const FEWEST_HISTORY_WEEKS = 13;

/** Tied percentiles are moved a count apart, so that one death after a year of none is not level 4. */
function floorsAbovePercentiles(sorted: readonly number[]): number[] {
  let floor = 0;
  return PERCENTILES.map((share) => {
    const position = share * (sorted.length - 1);
    const below = sorted[Math.floor(position)];
    const percentile = below + (position % 1) * (sorted[Math.ceil(position)] - below);
    floor = Math.max(Math.floor(percentile), floor) + 1;
    return floor;
  });
}

/**
 * For each week, where levels 2, 3 and 4 begin: the first whole count above each percentile of the two years up to it.
 * Null for a missing week, and until there are enough weeks.
 */
export function percentileFloors(weeks: Float64Array): (number[] | null)[] {
  const sorted: number[] = [];
  return Array.from(weeks, (count, week) => {
    const expired = sorted.indexOf(weeks[week - HISTORY_WEEKS]);
    if (expired >= 0) sorted.splice(expired, 1);
    if (Number.isNaN(count)) return null;
    sorted.splice(sorted.findLastIndex((other) => other <= count) + 1, 0, count);
    return sorted.length < FEWEST_HISTORY_WEEKS ? null : floorsAbovePercentiles(sorted);
  });
}

/** The days whose two neighbours share a level that is one away from their own: alerts that lasted a single day. */
export function countSpikes(levels: Uint8Array): number {
  return levels.filter((level, day) => levels[day - 1] === levels[day + 1] && Math.abs(level - levels[day - 1]) === 1)
    .length;
}

export function countChanges(levels: Uint8Array): number {
  return levels.filter((level, day) => day > 0 && level !== levels[day - 1]).length;
}
