export function at(values: usize, index: i32): usize {
  return values + ((index as usize) << 3);
}

export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function multiplyAdd(total: v128, left: v128, right: v128): v128 {
  return f64x2.add(total, f64x2.mul(left, right));
}

export function dot(left: usize, right: usize, length: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  const end = at(left, length);
  for (; left + 64 <= end; left += 64, right += 64) {
    first = multiplyAdd(first, v128.load(left), v128.load(right));
    second = multiplyAdd(second, v128.load(left, 16), v128.load(right, 16));
    third = multiplyAdd(third, v128.load(left, 32), v128.load(right, 32));
    fourth = multiplyAdd(fourth, v128.load(left, 48), v128.load(right, 48));
  }
  let total = sumLanes(f64x2.add(f64x2.add(first, second), f64x2.add(third, fourth)));
  for (; left < end; left += 8, right += 8) total += load<f64>(left) * load<f64>(right);
  return total;
}

/** target += factor · source */
export function addScaled(target: usize, source: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = at(target, length);
  for (; target + 32 <= end; target += 32, source += 32) {
    v128.store(target, multiplyAdd(v128.load(target), factors, v128.load(source)));
    v128.store(target, multiplyAdd(v128.load(target, 16), factors, v128.load(source, 16)), 16);
  }
  for (; target < end; target += 8, source += 8) store<f64>(target, load<f64>(target) + factor * load<f64>(source));
}
