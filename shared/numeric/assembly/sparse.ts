import { pack } from "./panels";
import { at, multiplyAdd, sumLanes } from "./vectors";

function integerAt(integers: usize, index: i32): i32 {
  return load<i32>(integers + ((index as usize) << 2));
}

/** A lone vector would leave three of four lanes idle, so the lanes take two entries of a row instead. */
function multiplyOne(
  target: usize,
  rowStarts: usize,
  columnIndices: usize,
  values: usize,
  rows: i32,
  vector: usize,
): void {
  let entry = 0;
  for (let row = 0; row < rows; row++) {
    const end = integerAt(rowStarts, row + 1);
    let totals = f64x2.splat(0);
    for (; entry + 1 < end; entry += 2) {
      const first = v128.load64_zero(at(vector, integerAt(columnIndices, entry)));
      const pair = v128.load64_lane(at(vector, integerAt(columnIndices, entry + 1)), first, 1);
      totals = multiplyAdd(totals, v128.load(at(values, entry)), pair);
    }
    let total = sumLanes(totals);
    if (entry < end) total += load<f64>(at(values, entry)) * load<f64>(at(vector, integerAt(columnIndices, entry++)));
    store<f64>(at(target, row), total);
  }
}

/**
 * Multiplies `count` vectors, four at a time, by a matrix in compressed rows. Vectors and results are stored one
 * after another. The target has room for three more results, and `panel` for four vectors.
 */
export function multiplySparse(
  target: usize,
  rowStarts: usize,
  columnIndices: usize,
  values: usize,
  rows: i32,
  columns: i32,
  vectors: usize,
  count: i32,
  panel: usize,
): void {
  if (count === 1) {
    multiplyOne(target, rowStarts, columnIndices, values, rows, vectors);
    return;
  }
  for (let first = 0; first < count; first += 4) {
    pack(panel, at(vectors, first * columns), min(4, count - first), columns, columns, 1);
    let entry = 0;
    for (let row = 0; row < rows; row++) {
      let low = f64x2.splat(0);
      let high = low;
      for (const end = integerAt(rowStarts, row + 1); entry < end; entry++) {
        const value = v128.load64_splat(at(values, entry));
        const lanes = at(panel, 4 * integerAt(columnIndices, entry));
        low = multiplyAdd(low, value, v128.load(lanes));
        high = multiplyAdd(high, value, v128.load(lanes, 16));
      }
      const cell = at(target, first * rows + row);
      v128.store64_lane(cell, low, 0);
      v128.store64_lane(at(cell, rows), low, 1);
      v128.store64_lane(at(cell, 2 * rows), high, 0);
      v128.store64_lane(at(cell, 3 * rows), high, 1);
    }
  }
}
