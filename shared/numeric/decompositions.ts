import { diagonalMatrix, dot, type Matrix, matrixFromRows, rowOf, transpose } from "./matrix.ts";

export interface Eigensystem {
  /** In decreasing order. */
  readonly values: Float64Array;
  /** Unit vectors, in columns. */
  readonly vectors: Matrix;
}

const MAXIMUM_SWEEPS = 60;

function rotate(
  data: Float64Array,
  first: number,
  second: number,
  stride: number,
  count: number,
  tangent: number,
): void {
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sine = tangent * cosine;
  for (let offset = 0; offset < count * stride; offset += stride) {
    const left = data[first + offset];
    const right = data[second + offset];
    data[first + offset] = cosine * left - sine * right;
    data[second + offset] = sine * left + cosine * right;
  }
}

/** Rotates away each off-diagonal entry in turn. False when none was above `negligible`. */
function sweep(data: Float64Array, basis: Float64Array, size: number, negligible: number): boolean {
  let rotated = false;
  for (let row = 0; row < size; row++) {
    for (let column = row + 1; column < size; column++) {
      const entry = data[row * size + column];
      if (Math.abs(entry) <= negligible) continue;
      const ratio = (data[column * (size + 1)] - data[row * (size + 1)]) / (2 * entry);
      const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
      rotate(data, row * size, column * size, 1, size, tangent);
      rotate(data, row, column, size, size, tangent);
      rotate(basis, row * size, column * size, 1, size, tangent);
      data[row * size + column] = 0;
      data[column * size + row] = 0;
      rotated = true;
    }
  }
  return rotated;
}

/** Jacobi's method, which is accurate for nearly singular matrices and suits sizes up to a hundred or so. */
export function symmetricEigen(matrix: Matrix): Eigensystem {
  const size = matrix.rows;
  if (matrix.columns !== size || !matrix.data.every(Number.isFinite)) {
    throw new RangeError(`Eigenvalues need a square matrix of finite numbers; this one is ${size} × ${matrix.columns}`);
  }
  const data = matrix.data.slice();
  const basis = diagonalMatrix(size, 1);
  const negligible = 1e-3 * Number.EPSILON * Math.sqrt(dot(data, data));
  for (let count = 0; count < MAXIMUM_SWEEPS; count++) if (!sweep(data, basis.data, size, negligible)) break;

  const pairs = Array.from({ length: size }, (_, index) => ({
    value: data[index * (size + 1)],
    vector: rowOf(basis, index),
  })).sort((left, right) => right.value - left.value);
  return {
    values: Float64Array.from(pairs, ({ value }) => value),
    vectors: transpose(matrixFromRows(pairs.map(({ vector }) => vector))),
  };
}
