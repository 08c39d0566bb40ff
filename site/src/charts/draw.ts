// A chart fills whatever box it is given. Lines and areas sit in an inner picture that stretches; text and dots are
// placed by percentages, so they keep their size. One drawing thus serves a phone, a desktop and a downloaded file.
import { escapeMarkup } from "../text/markup.ts";
import { type Chart, INKS, type Ink, type Layer, type Point, shareOf } from "./chart.ts";

export const PLOT = { width: 800, height: 340 } as const;

function ink(name: Ink): string {
  return `class="ink-${name}" color="${INKS[name]}"`;
}

function tenths(value: number): number {
  return Math.round(10 * value) / 10;
}

function plotX(chart: Chart, value: number): number {
  return tenths(PLOT.width * shareOf(value, chart.xDomain));
}

function plotY(chart: Chart, value: number): number {
  return tenths(PLOT.height * (1 - shareOf(value, chart.yDomain)));
}

function across(chart: Chart, value: number): string {
  return `${Math.round(1e4 * shareOf(value, chart.xDomain)) / 100}%`;
}

function down(chart: Chart, value: number): string {
  return `${tenths(100 * (1 - shareOf(value, chart.yDomain)))}%`;
}

function linePath(chart: Chart, points: readonly Point[]): string {
  let path = "";
  let joined = false;
  for (const [x, y] of points) {
    if (y !== null) path += `${joined ? "L" : "M"}${plotX(chart, x)} ${plotY(chart, y)}`;
    joined = y !== null;
  }
  return path;
}

function barsPath(chart: Chart, points: readonly Point[], width: number): string {
  const floor = plotY(chart, 0);
  const bar = ([x, y]: Point): string =>
    y ? `M${plotX(chart, x - width / 2)} ${floor}V${plotY(chart, y)}H${plotX(chart, x + width / 2)}V${floor}` : "";
  return points.map(bar).join("");
}

function stroke({ dashed, thin }: { dashed?: boolean; thin?: boolean }): string {
  const dashes = dashed ? ' stroke-dasharray="5 4"' : "";
  return `fill="none" stroke="currentColor" stroke-width="${thin ? 1.5 : 2.25}" stroke-linejoin="round"${dashes}`;
}

function dotPaint(hollow?: boolean): string {
  return hollow ? 'fill="none" stroke="currentColor" stroke-width="1.5"' : 'fill="currentColor"';
}

function stretchedMark(chart: Chart, layer: Layer): string {
  const start = `<path ${ink(layer.ink)}`;
  switch (layer.kind) {
    case "line":
      return `${start} ${stroke(layer)} vector-effect="non-scaling-stroke" d="${linePath(chart, layer.points)}"/>`;
    case "bars":
      return `${start} fill="currentColor" d="${barsPath(chart, layer.points, layer.width)}"/>`;
    case "band": {
      const upper = layer.ranges.map(([x, , high]): Point => [x, high]);
      const lower = layer.ranges.map(([x, low]): Point => [x, low]).reverse();
      return `${start} fill="currentColor" opacity="${layer.opacity}" d="${linePath(chart, [...upper, ...lower])}"/>`;
    }
    case "span": {
      const outline = `M${plotX(chart, layer.from)} 0H${plotX(chart, layer.to)}V${PLOT.height}H${plotX(chart, layer.from)}`;
      return `${start} fill="currentColor" opacity="${layer.opacity}" d="${outline}"/>`;
    }
    default:
      return "";
  }
}

function fixedMark(chart: Chart, layer: Layer): string {
  if (layer.kind === "dots") {
    const dot = ([x, y]: Point): string =>
      y === null || y > chart.yDomain[1] ? "" : `<circle cx="${across(chart, x)}" cy="${down(chart, y)}" r="3"/>`;
    return `<g ${ink(layer.ink)} ${dotPaint(layer.hollow)}>${layer.points.map(dot).join("")}</g>`;
  }
  if (layer.kind === "flags") {
    const flag = (x: number): string =>
      `<svg x="${across(chart, x)}" y="100%" overflow="visible"><path d="M0 1l4 7h-8z"/></svg>`;
    return `<g ${ink(layer.ink)} fill="currentColor">${layer.positions.map(flag).join("")}</g>`;
  }
  if (layer.kind === "span" && layer.caption) {
    const place = `x="${across(chart, layer.to)}" y="-6" text-anchor="end"`;
    return `<text ${ink(layer.ink)} ${place} fill="currentColor" font-weight="600">${escapeMarkup(layer.caption)}</text>`;
  }
  return "";
}

function grid(chart: Chart): string {
  const lines = chart.yTicks.map(({ value }) => {
    const y = down(chart, value);
    return `<line x2="100%" y1="${y}" y2="${y}" opacity="${value === 0 ? 0.8 : 0.18}"/>`;
  });
  const notches = chart.xTicks.map(
    ({ value }) => `<line x1="${across(chart, value)}" x2="${across(chart, value)}" y1="100%" y2="101.5%"/>`,
  );
  return `<g ${ink("naive")} stroke="currentColor" shape-rendering="crispEdges">${[...lines, ...notches].join("")}</g>`;
}

function tickLabels(chart: Chart): string {
  const left = chart.yTicks.map(
    ({ value, label }) => `<text x="-7" y="${down(chart, value)}" dy="4">${escapeMarkup(label)}</text>`,
  );
  const below = chart.xTicks.map(({ value, label }, index) => {
    const minor = chart.xTicks.length > 5 && index % 2 === 1 ? ' class="minor"' : "";
    const anchor = shareOf(value, chart.xDomain) > 0.95 ? ' text-anchor="end"' : "";
    return `<text x="${across(chart, value)}" y="100%" dy="22"${minor}${anchor}>${escapeMarkup(label)}</text>`;
  });
  const labels = `<g text-anchor="end">${left.join("")}</g><g text-anchor="middle">${below.join("")}</g>`;
  return `<g class="ticks" fill="#526275">${labels}</g>`;
}

/** The contents of an `<svg>` that has no viewBox. Labels overflow it, to the left and below. */
export function drawChart(chart: Chart): string {
  const stretched = chart.layers.map((layer) => stretchedMark(chart, layer)).join("");
  const picture = `<svg viewBox="0 0 ${PLOT.width} ${PLOT.height}" preserveAspectRatio="none">${stretched}</svg>`;
  return grid(chart) + picture + chart.layers.map((layer) => fixedMark(chart, layer)).join("") + tickLabels(chart);
}

/** A layer's sample for the legend, in a box of 20 by 12. */
export function drawSwatch(layer: Layer): string {
  const paint = ink(layer.ink);
  switch (layer.kind) {
    case "line":
      return `<path ${paint} ${stroke(layer)} d="M0 6H20"/>`;
    case "dots":
      return `<circle ${paint} ${dotPaint(layer.hollow)} cx="10" cy="6" r="3.5"/>`;
    case "bars":
      return `<path ${paint} fill="currentColor" d="M2 12V5h4v7zm6 0V0h4v12zm6 0V3h4v9z"/>`;
    case "flags":
      return `<path ${paint} fill="currentColor" d="M10 2l5 8H5z"/>`;
    default:
      // Bands overlap in the chart, which deepens them.
      return `<path ${paint} fill="currentColor" opacity="${tenths(13 * layer.opacity) / 10}" d="M0 0H20V12H0z"/>`;
  }
}
