import type { RegionRows } from "./count-rows.ts";

/** How often, and by how much in all, a column's values rise and fall from one date to the next. */
export interface Movement {
  rises: number;
  falls: number;
  /** Falls that come straight after another, as on the far side of a wave. */
  repeatedFalls: number;
  risen: number;
  fallen: number;
}

/** Steps for which `isCounted` is false are passed over. Of several vintages, the newest is used. */
export function movementOf(
  { place, day, values }: RegionRows,
  column: number,
  isCounted: (fromDay: number, toDay: number) => boolean = () => true,
): Movement {
  const movement = { rises: 0, falls: 0, repeatedFalls: 0, risen: 0, fallen: 0 };
  const value = values[column];
  let previous = -1;
  let lastFall = -1;
  for (let row = 0; row < place.length; row++) {
    const isRevised = day[row + 1] === day[row] && place[row + 1] === place[row];
    if (isRevised || Number.isNaN(value[row])) continue;
    if (previous >= 0 && place[previous] === place[row] && isCounted(day[previous], day[row])) {
      const change = value[row] - value[previous];
      movement.rises += Number(change > 0);
      movement.falls += Number(change < 0);
      movement.repeatedFalls += Number(change < 0 && lastFall === previous);
      if (change < 0) lastFall = row;
      movement.risen += Math.max(0, change);
      movement.fallen += Math.max(0, -change);
    }
    previous = row;
  }
  return movement;
}

/** New counts fall about as often as they rise; running totals fall only when they are corrected. */
export function plainlyNew({ rises, falls }: Movement): boolean {
  return falls >= 10 && falls > 0.35 * (rises + falls);
}
