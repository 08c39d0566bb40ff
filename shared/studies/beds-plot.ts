import type { LinePlot } from "./line-plot.ts";

/** Each named curve holds the share of available beds that is needed on each day, from day 0. */
export function bedsPlot(title: string, occupancies: Readonly<Record<string, Float64Array>>): LinePlot {
  const lines = Object.entries(occupancies).map(([name, occupancy]) => ({
    name,
    x: occupancy.map((_, day) => day),
    y: occupancy.map((share) => 100 * share),
  }));
  const capacity = { name: "capacity", x: [0, lines[0].x.length - 1], y: [100, 100], dashed: true };
  return { title, xLabel: "Day", yLabel: "Beds needed, % of those available", lines: [...lines, capacity] };
}
