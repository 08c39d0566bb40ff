import { scaleLinear, scaleUtc } from "d3-scale";
import { line } from "d3-shape";

export interface PlotLine {
  readonly name: string;
  readonly x: ArrayLike<number>;
  /** A missing value breaks the line. */
  readonly y: ArrayLike<number>;
  readonly dashed?: boolean;
}

export interface LinePlot {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  /** The x values are calendar days. */
  readonly xIsDay?: boolean;
  readonly lines: readonly PlotLine[];
}

interface Axis {
  position(value: number): number;
  readonly ticks: readonly { position: number; label: string }[];
}

const WIDTH = 800;
const FRAME = { left: 84, right: WIDTH - 32, top: 48, bottom: 360 };
const LEGEND_TOP = FRAME.bottom + 68;
const LEGEND_ROW = 20;
const LEGEND_COLUMNS = 2;
const MILLISECONDS_PER_DAY = 86_400_000;
/** Told apart by people with any common colour blindness (Okabe and Ito's set, less its yellow). */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

function text(content: string, x: number, y: number, attributes = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escaped(content)}</text>`;
}

function escaped(content: string): string {
  return content.replace(/\p{Cc}/gu, " ").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function extent(series: readonly ArrayLike<number>[]): [number, number] {
  const values = Float64Array.from(series.flatMap((values) => Array.from(values).filter(Number.isFinite))).sort();
  const [lowest, highest] = [values[0] ?? 0, values.at(-1) ?? 0];
  return [lowest, highest > lowest ? highest : lowest + 1];
}

function numberAxis(domain: [number, number], range: [number, number]): Axis {
  const scale = scaleLinear(domain, range).nice(6);
  const format = scale.tickFormat(6);
  return { position: scale, ticks: scale.ticks(6).map((tick) => ({ position: scale(tick), label: format(tick) })) };
}

function dayAxis(domain: [number, number], range: [number, number]): Axis {
  const scale = scaleUtc([domain[0] * MILLISECONDS_PER_DAY, domain[1] * MILLISECONDS_PER_DAY], range);
  const midnights = scale.ticks(6).filter((tick) => tick.getTime() % MILLISECONDS_PER_DAY === 0);
  return {
    position: (day) => scale(day * MILLISECONDS_PER_DAY),
    ticks: midnights.map((tick) => ({ position: scale(tick), label: tick.toISOString().slice(0, 10) })),
  };
}

function drawAxes({ xLabel, yLabel }: LinePlot, across: Axis, up: Axis): string[] {
  return [
    ...up.ticks.flatMap(({ position, label }) => [
      `<path d="M${FRAME.left},${position.toFixed(1)}H${FRAME.right}" stroke="#ddd"/>`,
      text(label, FRAME.left - 8, position + 4, 'text-anchor="end"'),
    ]),
    ...across.ticks.flatMap(({ position, label }) => [
      `<path d="M${position.toFixed(1)},${FRAME.bottom}v5" stroke="#555"/>`,
      text(label, position, FRAME.bottom + 20, 'text-anchor="middle"'),
    ]),
    text(xLabel, (FRAME.left + FRAME.right) / 2, FRAME.bottom + 42, 'text-anchor="middle"'),
    text(yLabel, -(FRAME.top + FRAME.bottom) / 2, 18, 'text-anchor="middle" transform="rotate(-90)"'),
  ];
}

function drawLineAndLegend({ name, x, y, dashed }: PlotLine, index: number, across: Axis, up: Axis): string[] {
  const dashes = dashed ? ' stroke-dasharray="6 4"' : "";
  const stroke = `fill="none" stroke="${COLOURS[index % COLOURS.length]}" stroke-width="1.8"${dashes}`;
  const path = line<number>()
    .digits(1)
    .defined((value, point) => Number.isFinite(value) && Number.isFinite(x[point]))
    .x((_, point) => across.position(x[point]))
    .y((value) => up.position(value));
  const left = FRAME.left + ((index % LEGEND_COLUMNS) * (FRAME.right - FRAME.left)) / LEGEND_COLUMNS;
  const top = LEGEND_TOP + Math.floor(index / LEGEND_COLUMNS) * LEGEND_ROW;
  return [
    `<path d="${path(Array.from(y)) ?? ""}" ${stroke} stroke-linejoin="round" stroke-linecap="round"/>`,
    `<path d="M${left},${top - 4}h26" ${stroke}/>`,
    text(name, left + 34, top),
  ];
}

/** A whole SVG document. The vertical axis always includes zero. */
export function linePlot(plot: LinePlot): string {
  const { title, lines } = plot;
  const across = (plot.xIsDay ? dayAxis : numberAxis)(extent(lines.map(({ x }) => x)), [FRAME.left, FRAME.right]);
  const up = numberAxis(extent([[0], ...lines.map(({ y }) => y)]), [FRAME.bottom, FRAME.top]);
  const height = LEGEND_TOP + Math.ceil(lines.length / LEGEND_COLUMNS) * LEGEND_ROW;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}"`,
    ' role="img" font-family="system-ui, sans-serif" font-size="13" fill="#222">',
    `<title>${escaped(title)}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    text(title, FRAME.left, 26, 'font-size="16" font-weight="600"'),
    ...drawAxes(plot, across, up),
    ...lines.flatMap((plotted, index) => drawLineAndLegend(plotted, index, across, up)),
    "</svg>\n",
  ].join("\n");
}
