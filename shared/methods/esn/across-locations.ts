// An echo state network across locations (Ghosh et al., 2021). The reservoir reads the input locations u, and a ridge
// readout gives other locations y, τ days on:
//
//   x_t = [1; u_t; r_t]        B = argmin Σ |y_{t+τ} − Bᵀ x_t|² + λ |B|²
//
// With τ = 0 it is a nowcast, of days that the inputs have reported and the targets have not. With τ > 0 the last τ
// days of the inputs, which have no y yet, give a forecast.

import { writeStates } from "../../numeric/leaky-recurrence.ts";
import { type Matrix, matrixFromRows, rowOf, rowRange, transpose, zeroMatrix } from "../../numeric/matrix.ts";
import { predictByRidge } from "../../numeric/ridge.ts";
import { ANCHORED_LOG, type Recipe } from "./recipes.ts";
import { createReservoir, type Reservoir } from "./reservoir.ts";

export interface Network {
  readonly recipe: Recipe;
  readonly reservoirs: readonly Reservoir[];
}

/** Daily counts, all from the same first day and with no gaps. The inputs are of one length; no target is longer. */
export interface Locations {
  readonly inputs: readonly Float64Array[];
  readonly targets: readonly Float64Array[];
}

/** It can be used again and again, with any number of inputs up to `inputCount`. */
export function createNetwork(inputCount: number, seed: number, recipe: Recipe = ANCHORED_LOG): Network {
  const reservoirs = Array.from({ length: recipe.reservoirCount }, (_, index) =>
    createReservoir(recipe.reservoir, inputCount, seed, String(index)),
  );
  return { recipe, reservoirs };
}

interface Prepared {
  readonly values: Float64Array;
  readonly scale: number;
}

function prepare(counts: Float64Array, recipe: Recipe, trainingDays: number): Prepared {
  const values = recipe.prepare(counts);
  const scale = (recipe.scaled && Math.max(...values.subarray(0, trainingDays))) || 1;
  return { values: values.map((value) => value / scale), scale };
}

function asColumns(series: readonly Prepared[], from: number, to: number): Matrix {
  return transpose(matrixFromRows(series.map(({ values }) => values.subarray(from, to))));
}

/** x_t in a row for each day, with room left for r_t. */
function featuresOf(inputs: Matrix, units: number): Matrix {
  const features = zeroMatrix(inputs.rows, 1 + inputs.columns + units);
  for (let day = 0; day < inputs.rows; day++) {
    const row = rowOf(features, day);
    row[0] = 1;
    row.set(rowOf(inputs, day), 1);
  }
  return features;
}

/** Bᵀx_t, averaged over the reservoirs, from the last training row on. The result has a row for each target. */
function meanReadout({ recipe, reservoirs }: Network, inputs: Matrix, targets: Matrix): Matrix {
  const members = reservoirs.length > 0 ? reservoirs : [null];
  const mean = zeroMatrix(inputs.rows - targets.rows + 1, targets.columns);
  const features = featuresOf(inputs, members[0]?.bias.length ?? 0);
  const [training, queries] = [rowRange(features, 0, targets.rows), rowRange(features, targets.rows - 1, mean.rows)];
  for (const reservoir of members) {
    if (reservoir) writeStates(reservoir, inputs, features);
    predictByRidge(training, targets, queries, recipe.penalty).data.forEach((value, cell) => {
      mean.data[cell] += value / members.length;
    });
  }
  return transpose(mean);
}

function predict(network: Network, { inputs, targets }: Locations, shift: number): Float64Array[] {
  if (targets.length === 0) return [];
  if (inputs.length === 0) throw new RangeError("The network needs at least one input location");
  const { recipe } = network;
  const days = inputs[0].length;
  const trainingDays = targets.reduce((least, { length }) => Math.min(least, length), days);
  if (trainingDays <= shift) throw new RangeError(`${trainingDays} days are too few to learn a shift of ${shift}`);
  if (targets.some(({ length }) => length > days)) throw new RangeError("A target has more days than the inputs");

  const preparedInputs = inputs.map((counts) => prepare(counts, recipe, trainingDays));
  const preparedTargets = targets.map((counts) => prepare(counts, recipe, trainingDays));
  const readouts = meanReadout(
    network,
    asColumns(preparedInputs, 0, days),
    asColumns(preparedTargets, shift, trainingDays),
  );
  return preparedTargets.map(({ values, scale }, target) => {
    const fromLastKnownDay = rowOf(readouts, target).subarray(values.length - trainingDays);
    const residual = recipe.anchored ? values[values.length - 1] - fromLastKnownDay[0] : 0;
    return fromLastKnownDay.subarray(1).map((value) => Math.max(0, recipe.restore((value + residual) * scale)));
  });
}

/** Each target's missing days, through the inputs' last. The readout learns from the days that all targets have. */
export function nowcast(network: Network, locations: Locations): Float64Array[] {
  return predict(network, locations, 0);
}

/** Each target's days after its last, through `horizon` days past the inputs' last. */
export function shiftedForecast(network: Network, locations: Locations, horizon: number): Float64Array[] {
  return predict(network, locations, horizon);
}
