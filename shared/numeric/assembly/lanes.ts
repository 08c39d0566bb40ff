// The LSTM works on eight examples at once, in single precision. A "row" is one quantity for all eight: two vectors.
export const LANES = 8;
export const ROW_BYTES: usize = 32;

// Lambert's continued fraction for tanh, cut to degrees 9 over 8. It reaches 1 near 6.297 and errs by under 7e-6.
// biome-ignore format: a table
const TANH_CONSTANTS: usize = memory.data<f32>([
  6.297, -6.297, 0.5,
  990, 135135, 4729725, 34459425,
  45, 13860, 945945, 16216200,
]);

export function singleAt(values: usize, index: i32): usize {
  return values + ((index as usize) << 2);
}

export function rowAt(rows: usize, index: i32): usize {
  return rows + (index as usize) * ROW_BYTES;
}

export function multiplyAdd(total: v128, left: v128, right: v128): v128 {
  return f32x4.add(total, f32x4.mul(left, right));
}

function constant(index: i32): v128 {
  return v128.load32_splat(singleAt(TANH_CONSTANTS, index));
}

export function tanh(value: v128): v128 {
  const limited = f32x4.pmax(f32x4.pmin(value, constant(0)), constant(1));
  const square = f32x4.mul(limited, limited);
  let above = multiplyAdd(constant(4), square, f32x4.add(square, constant(3)));
  above = multiplyAdd(constant(6), square, multiplyAdd(constant(5), square, above));
  let below = multiplyAdd(constant(9), square, multiplyAdd(constant(8), square, constant(7)));
  below = multiplyAdd(constant(6), square, multiplyAdd(constant(10), square, below));
  return f32x4.div(f32x4.mul(limited, above), below);
}

export function sigmoid(value: v128): v128 {
  const half = constant(2);
  return multiplyAdd(half, half, inline.always(tanh(f32x4.mul(half, value))));
}

/** From arrays that hold `length` numbers for each example, copies `count` of them into rows. Spare lanes get 0. */
export function gatherRows(rows: usize, source: usize, count: i32, length: i32, examples: i32): void {
  for (let lane = 0; lane < LANES; lane++) {
    for (let index = 0; index < count; index++) {
      const value: f32 = lane < examples ? load<f32>(singleAt(source, lane * length + index)) : 0;
      store<f32>(singleAt(rowAt(rows, index), lane), value);
    }
  }
}

/**
 * target row i = Σₖ weights[i·outStride + k·inStride] · source row k.
 * The count is rounded up to a multiple of four, so the target and the weights need room to spare.
 */
export function transformRows(
  target: usize,
  count: i32,
  weights: usize,
  outStride: i32,
  inStride: i32,
  source: usize,
  depth: i32,
): void {
  const across = singleAt(0, outStride);
  const step = singleAt(0, inStride);
  const end = rowAt(source, depth);
  for (let first = 0; first < count; first += 4) {
    let low0 = f32x4.splat(0);
    let low1 = low0;
    let low2 = low0;
    let low3 = low0;
    let high0 = low0;
    let high1 = low0;
    let high2 = low0;
    let high3 = low0;
    let weight = singleAt(weights, first * outStride);
    let row = source;
    do {
      const low = v128.load(row);
      const high = v128.load(row, 16);
      let factor = v128.load32_splat(weight);
      low0 = multiplyAdd(low0, factor, low);
      high0 = multiplyAdd(high0, factor, high);
      factor = v128.load32_splat(weight + across);
      low1 = multiplyAdd(low1, factor, low);
      high1 = multiplyAdd(high1, factor, high);
      factor = v128.load32_splat(weight + 2 * across);
      low2 = multiplyAdd(low2, factor, low);
      high2 = multiplyAdd(high2, factor, high);
      factor = v128.load32_splat(weight + 3 * across);
      low3 = multiplyAdd(low3, factor, low);
      high3 = multiplyAdd(high3, factor, high);
      weight += step;
      row += ROW_BYTES;
    } while (row < end);
    const out = rowAt(target, first);
    v128.store(out, low0);
    v128.store(out, high0, 16);
    v128.store(out, low1, 32);
    v128.store(out, high1, 48);
    v128.store(out, low2, 64);
    v128.store(out, high2, 80);
    v128.store(out, low3, 96);
    v128.store(out, high3, 112);
  }
}

function sumPairs(left: v128, right: v128): v128 {
  return f32x4.add(f32x4.shuffle(left, right, 0, 2, 4, 6), f32x4.shuffle(left, right, 1, 3, 5, 7));
}

function addLaneSums(target: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(target, f32x4.add(v128.load(target), sumPairs(sumPairs(first, second), sumPairs(third, fourth))));
}

/** target += the sum over the lanes of left · right */
export function addRowProduct(target: usize, left: usize, right: usize): void {
  const products = multiplyAdd(f32x4.mul(v128.load(left), v128.load(right)), v128.load(left, 16), v128.load(right, 16));
  const halves = sumPairs(products, products);
  store<f32>(target, load<f32>(target) + f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1));
}

/**
 * target[i][j] += the sum over steps and lanes of left row i · right row j.
 * Each step holds `leftCount` rows on the left, and `rightCount`, a multiple of four, on the right.
 */
export function addOuterProducts(
  target: usize,
  left: usize,
  leftCount: i32,
  right: usize,
  rightCount: i32,
  steps: i32,
): void {
  const leftStep = rowAt(0, leftCount);
  const rightStep = rowAt(0, rightCount);
  for (let column = 0; column < rightCount; column += 4) {
    for (let row = 0; row < leftCount; row += 2) {
      let upper0 = f32x4.splat(0);
      let upper1 = upper0;
      let upper2 = upper0;
      let upper3 = upper0;
      let lower0 = upper0;
      let lower1 = upper0;
      let lower2 = upper0;
      let lower3 = upper0;
      for (let half: usize = 0; half < ROW_BYTES; half += 16) {
        let from = rowAt(left, row) + half;
        let onto = rowAt(right, column) + half;
        const end = from + leftStep * steps;
        do {
          const upper = v128.load(from);
          const lower = v128.load(from, 32);
          let value = v128.load(onto);
          upper0 = multiplyAdd(upper0, upper, value);
          lower0 = multiplyAdd(lower0, lower, value);
          value = v128.load(onto, 32);
          upper1 = multiplyAdd(upper1, upper, value);
          lower1 = multiplyAdd(lower1, lower, value);
          value = v128.load(onto, 64);
          upper2 = multiplyAdd(upper2, upper, value);
          lower2 = multiplyAdd(lower2, lower, value);
          value = v128.load(onto, 96);
          upper3 = multiplyAdd(upper3, upper, value);
          lower3 = multiplyAdd(lower3, lower, value);
          from += leftStep;
          onto += rightStep;
        } while (from < end);
      }
      const cell = singleAt(target, row * rightCount + column);
      inline.always(addLaneSums(cell, upper0, upper1, upper2, upper3));
      if (row + 1 < leftCount) inline.always(addLaneSums(singleAt(cell, rightCount), lower0, lower1, lower2, lower3));
    }
  }
}
