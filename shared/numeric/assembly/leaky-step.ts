import { tanhInPlace } from "./tanh";
import { at, multiplyAdd } from "./vectors";

/**
 * state ← state + leak · (tanh(scale · product + drive + bias) − state), for one sequence.
 * `activation` is scratch space for one more number than there are units.
 */
export function stepLeaky(
  state: usize,
  drive: usize,
  product: usize,
  scale: f64,
  bias: usize,
  leak: usize,
  units: i32,
  activation: usize,
): void {
  const scales = f64x2.splat(scale);
  const end = at(0, units);
  for (let unit: usize = 0; unit < end; unit += 16) {
    const driven = multiplyAdd(v128.load(drive + unit), scales, v128.load(product + unit));
    v128.store(activation + unit, f64x2.add(driven, v128.load(bias + unit)));
  }
  tanhInPlace(activation, units);
  for (let unit: usize = 0; unit < end; unit += 16) {
    const before = v128.load(state + unit);
    const change = f64x2.sub(v128.load(activation + unit), before);
    v128.store(activation + unit, multiplyAdd(before, v128.load(leak + unit), change));
  }
  // An odd count has left one number too many, which must not reach the next sequence's row.
  memory.copy(state, activation, end);
}
