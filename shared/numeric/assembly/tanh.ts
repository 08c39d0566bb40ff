// tanh x = m / (m + 2), where m = exp(2x) − 1 = 2ᵏ·(exp(r) − 1) + 2ᵏ − 1 and r = 2x − k·ln 2.
import { at, multiplyAdd } from "./vectors";

// Constants are loaded from memory, because V8 rebuilds a vector literal on every pass of a loop.
// Adding ROUNDER leaves the nearest integer, plus the exponent's bias, in a number's lowest bits.
const CONSTANTS: usize = memory.data<f64>([20, Math.LOG2E, 6755399441056767, Math.LN2, 1, 2]);
const SATURATION = 0;
const LOG2_E = 1;
const ROUNDER = 2;
const LN_2 = 3;
const ONE = 4;
const TWO = 5;
// biome-ignore format: a table
const INVERSE_FACTORIALS: usize = memory.data<f64>([
  1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800,
  1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800.0,
]);

function constant(index: i32): v128 {
  return v128.load64_splat(at(CONSTANTS, index));
}

/** Two neighbouring terms of the series, without their common power of r. */
function termPair(index: i32, rest: v128): v128 {
  const coefficients = at(INVERSE_FACTORIALS, 2 * index);
  return multiplyAdd(v128.load64_splat(coefficients), v128.load64_splat(coefficients, 8), rest);
}

/** Taylor's series to the 13th power, which is exact to rounding for |r| ≤ ln 2 / 2. */
function expMinusOne(rest: v128): v128 {
  const square = f64x2.mul(rest, rest);
  const fourth = f64x2.mul(square, square);
  const low = multiplyAdd(inline.always(termPair(0, rest)), inline.always(termPair(1, rest)), square);
  const middle = multiplyAdd(inline.always(termPair(2, rest)), inline.always(termPair(3, rest)), square);
  const high = multiplyAdd(inline.always(termPair(4, rest)), inline.always(termPair(5, rest)), square);
  return multiplyAdd(rest, square, multiplyAdd(low, fourth, multiplyAdd(middle, fourth, high)));
}

/** An odd length is rounded up. */
export function tanhInPlace(values: usize, length: i32): void {
  for (const end = at(values, length); values < end; values += 16) {
    const value = v128.load(values);
    const size = f64x2.abs(value);
    const limited = f64x2.pmin(size, constant(SATURATION));
    const doubled = f64x2.add(limited, limited);
    const rounded = multiplyAdd(constant(ROUNDER), doubled, constant(LOG2_E));
    const rest = f64x2.sub(doubled, f64x2.mul(f64x2.sub(rounded, constant(ROUNDER)), constant(LN_2)));
    const power = i64x2.shl(rounded, 52);
    const growth = multiplyAdd(f64x2.sub(power, constant(ONE)), power, inline.always(expMinusOne(rest)));
    const sign = v128.xor(value, size);
    v128.store(values, v128.or(f64x2.div(growth, f64x2.add(growth, constant(TWO))), sign));
  }
}
