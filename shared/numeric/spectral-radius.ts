// Power iteration alone never settles when the largest eigenvalues are a complex pair, or nearly tie. So it only
// filters the vector, and the radius is read from the matrix's projection on that vector's Krylov space (Arnoldi).
import { createRandom } from "./random.ts";

type Apply = (vector: Float64Array) => Float64Array;

const KRYLOV_SIZE = 20;
const STEPS_PER_ROUND = 120;
const MAXIMUM_ROUNDS = 30;
const SQUARINGS = 48;

// Not the general `dot`: V8 slows that one down once it has seen several kinds of array.
function inner(left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let index = 0; index < left.length; index++) total += left[index] * right[index];
  return total;
}

/** Scales the vector to length 1, unless it is zero, and gives the length that it had. */
function normalise(vector: Float64Array): number {
  const length = Math.sqrt(inner(vector, vector));
  const scale = length > 0 ? 1 / length : 0;
  for (let index = 0; index < vector.length; index++) vector[index] *= scale;
  return length;
}

function square(matrix: Float64Array, size: number): Float64Array {
  const result = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let middle = 0; middle < size; middle++) {
      const factor = matrix[row * size + middle];
      for (let column = 0; column < size; column++) {
        result[row * size + column] += factor * matrix[middle * size + column];
      }
    }
  }
  return result;
}

/** The projection H of the matrix, and the length of the last product's part outside the space. */
function project(apply: Apply, start: Float64Array): { projection: Float64Array; remainder: number } {
  const projection = new Float64Array(KRYLOV_SIZE * KRYLOV_SIZE);
  const basis = [start];
  for (let column = 0; ; column++) {
    const next = apply(basis[column]).slice();
    const length = Math.sqrt(inner(next, next));
    // Twice, since filtered vectors are nearly parallel.
    for (let pass = 0; pass < 2 * basis.length; pass++) {
      const row = pass % basis.length;
      const direction = basis[row];
      const share = inner(direction, next);
      projection[row * KRYLOV_SIZE + column] += share;
      for (let index = 0; index < next.length; index++) next[index] -= share * direction[index];
    }
    const remainder = normalise(next);
    if (remainder <= 1e-13 * length) return { projection, remainder: 0 };
    if (basis.length === KRYLOV_SIZE) return { projection, remainder };
    projection[(column + 1) * KRYLOV_SIZE + column] = remainder;
    basis.push(next);
  }
}

/** ρ(H) = lim |Hᵏ|^(1/k), by squaring. The power's last row tells how much of the eigenvector lies at the space's edge. */
function estimateRadius(apply: Apply, start: Float64Array): { radius: number; residual: number } {
  const { projection, remainder } = project(apply, start);
  let power = projection;
  let logRadius = Math.log(normalise(power));
  for (let count = 1; count <= SQUARINGS; count++) {
    power = square(power, KRYLOV_SIZE);
    logRadius += Math.log(normalise(power)) / 2 ** count;
  }
  return { radius: Math.exp(logRadius), residual: remainder * normalise(power.subarray(-KRYLOV_SIZE)) };
}

/** The largest modulus of an eigenvalue of the size × size matrix that `apply` multiplies by. `tolerance` is relative. */
export function spectralRadius(apply: Apply, size: number, tolerance = 1e-7): number {
  const random = createRandom(0, "spectral radius");
  let vector: Float64Array = Float64Array.from({ length: size }, () => random.normal());
  let lateLogGrowth = 0;
  for (let round = 0; round < MAXIMUM_ROUNDS; round++) {
    for (let step = 0; step < STEPS_PER_ROUND; step++) {
      vector = apply(vector);
      const growth = normalise(vector);
      if (growth === 0) return 0;
      if (!Number.isFinite(growth)) throw new RangeError("A spectral radius needs a matrix of finite numbers");
      if (round >= MAXIMUM_ROUNDS / 2) lateLogGrowth += Math.log(growth);
    }
    vector = vector.slice();
    const { radius, residual } = estimateRadius(apply, vector);
    if (residual <= tolerance * radius) return radius;
  }
  // More eigenvalues tie than the space can hold, as in a long cycle. The mean growth is then the better estimate.
  return Math.exp(lateLogGrowth / ((STEPS_PER_ROUND * MAXIMUM_ROUNDS) / 2));
}
