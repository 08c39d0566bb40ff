// QR of a tall matrix whose columns are stored one after another, each `length` long.
import { addScaled, at, dot } from "./vectors";

/** Applies reflection number `index`, which is I − v·vᵀ, to a vector. */
export function reflect(columns: usize, length: i32, index: i32, vector: usize): void {
  const normal = at(columns, index * length + index);
  const tail = at(vector, index);
  addScaled(tail, normal, -dot(normal, tail, length - index), length - index);
}

/** Leaves R's diagonal in `diagonal`, the rest of R above it, and each reflection's v from the diagonal down. */
export function factorHouseholder(columns: usize, count: i32, length: i32, diagonal: usize): void {
  for (let index = 0; index < count; index++) {
    const column = at(columns, index * length);
    for (let earlier = 0; earlier < index; earlier++) reflect(columns, length, earlier, column);
    const normal = at(column, index);
    const head = load<f64>(normal);
    // With the sign of the head, so that nothing cancels.
    const norm = copysign(sqrt(dot(normal, normal, length - index)), head);
    store<f64>(at(diagonal, index), -norm);
    if (norm === 0) continue;
    store<f64>(normal, head + norm);
    const scale = 1 / sqrt(norm * (head + norm));
    for (let cell = normal; cell < at(column, length); cell += 8) store<f64>(cell, scale * load<f64>(cell));
  }
}
