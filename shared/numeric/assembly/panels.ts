// A panel holds four lines (rows or columns) of a matrix, interleaved, so that a product reads memory in order.
// The lanes past a matrix's last line keep whatever they held: no result that depends on them is stored.
import { at, multiplyAdd } from "./vectors";

const TILE: usize = memory.data(128, 16);

/** The address of the first element of `line`. Its next elements follow every 32 bytes. */
export function lineInPanels(panels: usize, line: i32, depth: i32): usize {
  return at(panels, (line & ~3) * depth + (line & 3));
}

/** Element k of line i is read from source[i·lineStride + k·depthStride]. */
export function pack(panels: usize, source: usize, lines: i32, depth: i32, lineStride: i32, depthStride: i32): void {
  const step = (depthStride as usize) << 3;
  const across = (lineStride as usize) << 3;
  for (let line = 0; line < lines; line += 4) {
    let from = at(source, line * lineStride);
    let to = lineInPanels(panels, line, depth);
    // A last, partial panel repeats its final line, so as not to read past the matrix.
    const second = across * min(1, lines - line - 1);
    const third = across * min(2, lines - line - 1);
    const fourth = across * min(3, lines - line - 1);
    for (const end = at(to, 4 * depth); to < end; to += 32, from += step) {
      store<f64>(to, load<f64>(from));
      store<f64>(to, load<f64>(from + second), 8);
      store<f64>(to, load<f64>(from + third), 16);
      store<f64>(to, load<f64>(from + fourth), 24);
    }
  }
}

function addRow(target: usize, factors: v128, low: v128, high: v128): void {
  v128.store(target, multiplyAdd(v128.load(target), factors, low));
  v128.store(target, multiplyAdd(v128.load(target, 16), factors, high), 16);
}

/** A 4 × 4 block of the target += factor · left · rightᵀ. Spelt out, so that the sums stay in registers. */
function addTile(target: usize, stride: i32, left: usize, right: usize, depth: i32, factor: f64): void {
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  const end = at(left, 4 * depth);
  do {
    const low = v128.load(right);
    const high = v128.load(right, 16);
    let value = v128.load64_splat(left);
    low0 = multiplyAdd(low0, value, low);
    high0 = multiplyAdd(high0, value, high);
    value = v128.load64_splat(left, 8);
    low1 = multiplyAdd(low1, value, low);
    high1 = multiplyAdd(high1, value, high);
    value = v128.load64_splat(left, 16);
    low2 = multiplyAdd(low2, value, low);
    high2 = multiplyAdd(high2, value, high);
    value = v128.load64_splat(left, 24);
    low3 = multiplyAdd(low3, value, low);
    high3 = multiplyAdd(high3, value, high);
    left += 32;
    right += 32;
  } while (left < end);
  const factors = f64x2.splat(factor);
  inline.always(addRow(target, factors, low0, high0));
  inline.always(addRow(at(target, stride), factors, low1, high1));
  inline.always(addRow(at(target, 2 * stride), factors, low2, high2));
  inline.always(addRow(at(target, 3 * stride), factors, low3, high3));
}

/** Four rows at most of the target += factor · (one panel) · (a run of panels)ᵀ. */
export function addStrip(
  target: usize,
  stride: i32,
  rows: i32,
  columns: i32,
  left: usize,
  rightPanels: usize,
  depth: i32,
  factor: f64,
): void {
  for (let column = 0; column < columns; column += 4) {
    const right = lineInPanels(rightPanels, column, depth);
    if (rows >= 4 && column + 4 <= columns) {
      addTile(at(target, column), stride, left, right, depth, factor);
      continue;
    }
    memory.fill(TILE, 0, 128);
    addTile(TILE, 4, left, right, depth, factor);
    for (let row = 0; row < min(4, rows); row++) {
      for (let lane = 0; lane < min(4, columns - column); lane++) {
        const cell = at(target, row * stride + column + lane);
        store<f64>(cell, load<f64>(cell) + load<f64>(at(TILE, 4 * row + lane)));
      }
    }
  }
}

/** The target's lower triangle += factor · P·Pᵀ. Cells just above the diagonal are overwritten too. */
export function addLowerSquare(target: usize, stride: i32, panels: usize, lines: i32, depth: i32, factor: f64): void {
  // Columns are taken in bands that fit the second-level cache.
  const band = 256;
  for (let first = 0; first < lines; first += band) {
    const right = lineInPanels(panels, first, depth);
    for (let row = first; row < lines; row += 4) {
      const columns = min(band, min(row + 4, lines) - first);
      const left = lineInPanels(panels, row, depth);
      addStrip(at(target, row * stride + first), stride, lines - row, columns, left, right, depth, factor);
    }
  }
}
