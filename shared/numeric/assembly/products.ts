import { addLowerSquare, addStrip, lineInPanels, pack } from "./panels";
import { at, dot } from "./vectors";

const BLOCK_DEPTH = 256;
const BLOCK_COLUMNS = 128;
const LEFT_PANEL: usize = memory.data(8 * 4 * BLOCK_DEPTH, 64);
const RIGHT_PANELS: usize = memory.data(8 * BLOCK_COLUMNS * BLOCK_DEPTH, 64);

/** target += left · right, where right(k, j) is at k·depthStride + j·columnStride. */
export function addProduct(
  target: usize,
  left: usize,
  right: usize,
  rows: i32,
  columns: i32,
  depth: i32,
  columnStride: i32,
  depthStride: i32,
): void {
  for (let start = 0; start < depth; start += BLOCK_DEPTH) {
    const length = min(BLOCK_DEPTH, depth - start);
    for (let column = 0; column < columns; column += BLOCK_COLUMNS) {
      const width = min(BLOCK_COLUMNS, columns - column);
      const block = at(right, start * depthStride + column * columnStride);
      pack(RIGHT_PANELS, block, width, length, columnStride, depthStride);
      for (let row = 0; row < rows; row += 4) {
        pack(LEFT_PANEL, at(left, row * depth + start), min(4, rows - row), length, depth, 1);
        addStrip(at(target, row * columns + column), columns, rows - row, width, LEFT_PANEL, RIGHT_PANELS, length, 1);
      }
    }
  }
}

/** Packs the columns of `source` as the lines from `firstLine` on, each row multiplied by its scale. */
function packScaled(panels: usize, firstLine: i32, source: usize, rows: i32, columns: i32, scales: usize): void {
  const step = (columns as usize) << 3;
  const scalesEnd = at(scales, rows);
  let column = 0;
  while (column < columns) {
    let from = at(source, column);
    let to = lineInPanels(panels, firstLine + column, rows);
    if (((firstLine + column) & 3) === 0 && column + 4 <= columns) {
      for (let scale = scales; scale < scalesEnd; scale += 8, from += step, to += 32) {
        const factors = v128.load64_splat(scale);
        v128.store(to, f64x2.mul(factors, v128.load(from)));
        v128.store(to, f64x2.mul(factors, v128.load(from, 16)), 16);
      }
      column += 4;
    } else {
      for (let scale = scales; scale < scalesEnd; scale += 8, from += step, to += 32) {
        store<f64>(to, load<f64>(scale) * load<f64>(from));
      }
      column++;
    }
  }
}

/**
 * The target's lower triangle += Zᵀ·diag(weights)·Z, where Z = [left right].
 * The weights are replaced by their roots. `panels` has room for Z with three more columns.
 */
export function addGram(
  target: usize,
  left: usize,
  leftColumns: i32,
  right: usize,
  rightColumns: i32,
  rows: i32,
  weights: usize,
  panels: usize,
): void {
  for (let row = 0; row < rows; row++) store<f64>(at(weights, row), sqrt(load<f64>(at(weights, row))));
  packScaled(panels, 0, left, rows, leftColumns, weights);
  packScaled(panels, leftColumns, right, rows, rightColumns, weights);
  const size = leftColumns + rightColumns;
  addLowerSquare(target, size, panels, size, rows, 1);
}

/** The target's lower triangle += Z·Zᵀ. `panels` has room for (rows + 3) × blockDepth numbers. */
export function addRowGram(
  target: usize,
  matrix: usize,
  rows: i32,
  columns: i32,
  panels: usize,
  blockDepth: i32,
): void {
  for (let start = 0; start < columns; start += blockDepth) {
    const depth = min(blockDepth, columns - start);
    pack(panels, at(matrix, start), rows, depth, columns, 1);
    addLowerSquare(target, rows, panels, rows, depth, 1);
  }
}

export function multiplyVector(target: usize, matrix: usize, vector: usize, rows: i32, columns: i32): void {
  for (let row = 0; row < rows; row++) store<f64>(at(target, row), dot(at(matrix, row * columns), vector, columns));
}
