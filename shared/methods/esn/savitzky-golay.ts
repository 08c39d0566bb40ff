// Savitzky–Golay smoothing: each value becomes that of the least-squares polynomial through the window around it.
// Near either end the window stops sliding, and its polynomial is read off-centre. The filter looks ahead by half a
// window, so a causal caller must cut the series first.

import { gram, multiply, solvePositiveDefinite } from "../../numeric/linear-algebra.ts";
import { dot, type Matrix, matrixFromRows, rowOf, transpose } from "../../numeric/matrix.ts";
import { clamp } from "../../numeric/statistics.ts";

/** P (PᵀP)⁻¹ Pᵀ: row i turns a window into its polynomial's value at position i. */
function projection(window: number, degree: number): Matrix {
  const powers = matrixFromRows(
    Array.from({ length: window }, (_, position) =>
      Array.from({ length: degree + 1 }, (_, power) => ((2 * position + 1) / window - 1) ** power),
    ),
  );
  return multiply(powers, solvePositiveDefinite(gram(powers), transpose(powers)));
}

export function savitzkyGolay(values: Float64Array, window: number, degree: number): Float64Array {
  if (window % 2 !== 1 || window <= degree) {
    throw new RangeError(`The window must be odd and greater than the degree of ${degree}, but is ${window}`);
  }
  if (values.length < window) {
    throw new RangeError(`A window of ${window} needs as many values, but there are ${values.length}`);
  }
  const weights = projection(window, degree);
  return values.map((_, index) => {
    const start = clamp(index - (window - 1) / 2, 0, values.length - window);
    return dot(rowOf(weights, index - start), values.subarray(start, start + window));
  });
}
