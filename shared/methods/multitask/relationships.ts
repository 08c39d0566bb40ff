import { symmetricEigen } from "../../numeric/decompositions.ts";
import { gram, multiply, multiplyTransposed } from "../../numeric/linear-algebra.ts";
import { type Matrix, rowOf } from "../../numeric/matrix.ts";

/** ε, which keeps C positive definite when there are more sites than features. */
const JITTER = 1e-6;

/**
 * C = G / tr G, with G = (W Wᵀ + εI)^½. There are fewer features than sites, so the root comes from the smaller
 * problem WᵀW = Q S Qᵀ, as G = √ε I + W Q (√(S + ε) + √ε)⁻¹ Qᵀ Wᵀ.
 */
export function covarianceOfWeights(weights: Matrix): Matrix {
  const { values, vectors } = symmetricEigen(gram(weights));
  const floor = Math.sqrt(JITTER);
  const divisors = values.map((value) => Math.sqrt(Math.sqrt(Math.max(value, 0) + JITTER) + floor));
  const rotated = multiply(weights, vectors);
  const factor = { ...rotated, data: rotated.data.map((value, cell) => value / divisors[cell % rotated.columns]) };
  const root = multiplyTransposed(factor, factor);
  let trace = 0;
  for (let site = 0; site < root.rows; site++) {
    rowOf(root, site)[site] += floor;
    trace += rowOf(root, site)[site];
  }
  return { ...root, data: root.data.map((value) => value / trace) };
}

/** σ = max_t Σ_s |C_ts| / C_tt. Sites step at the same time, and without this factor they overshoot together. */
export function safetyFactor(covariance: Matrix): number {
  let largest = 0;
  for (let site = 0; site < covariance.rows; site++) {
    const row = rowOf(covariance, site);
    largest = Math.max(largest, row.reduce((total, value) => total + Math.abs(value), 0) / row[site]);
  }
  return largest;
}

export function correlation(covariance: Matrix, site: number, other: number): number {
  const row = rowOf(covariance, site);
  return row[other] / Math.sqrt(row[site] * rowOf(covariance, other)[other]);
}
