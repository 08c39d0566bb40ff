import { pack } from "./panels";
import { at, multiplyAdd } from "./vectors";

function integerAt(integers: usize, index: i32): i32 {
  return load<i32>(integers + ((index as usize) << 2));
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
