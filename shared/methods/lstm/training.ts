// Adam, with g the loss's gradient plus decay·w, at step t = 1, 2, …:
//
//   m ← β₁·m + (1 − β₁)·g      v ← β₂·v + (1 − β₂)·g²      w ← w − rate·m̂ / (√v̂ + ε)
//
// where m̂ = m / (1 − β₁ᵗ) and v̂ = v / (1 − β₂ᵗ). The rate falls in a straight line towards 0.
import { type Lstm, type LstmBatch, type LstmEngine, type WeightGroup, weightGroups } from "./network.ts";
import { simdEngine } from "./simd-engine.ts";

export interface AdamSettings {
  /** β₁ */
  readonly meanMemory: number;
  /** β₂ */
  readonly squareMemory: number;
  readonly epsilon: number;
  /** Without the correction m̂ = m, which makes the first steps short. */
  readonly correctMean: boolean;
}

export interface TrainingPlan {
  readonly steps: number;
  readonly initialRate: number;
  /** Called once for each step, from 0. It may fill and return the same arrays every time. */
  batchAt(step: number): LstmBatch;
  readonly adam?: AdamSettings;
  readonly weightDecay?: Partial<Record<WeightGroup, number>>;
  readonly engine?: LstmEngine;
}

const USUAL_ADAM: AdamSettings = { meanMemory: 0.9, squareMemory: 0.999, epsilon: 1e-7, correctMean: true };

function decayOfEachWeight({ shape, weights }: Lstm, weightDecay: TrainingPlan["weightDecay"]): Float32Array {
  const decays = new Float32Array(weights.length);
  for (const [group, values] of Object.entries(weightGroups({ shape, weights: decays }))) {
    values.fill(weightDecay?.[group as WeightGroup] ?? 0);
  }
  return decays;
}

/** Gives a trained copy of the network. */
export function trainLstm(start: Lstm, plan: TrainingPlan): Lstm {
  const { engine = simdEngine, adam: { meanMemory, squareMemory, epsilon, correctMean } = USUAL_ADAM } = plan;
  const weights = start.weights.slice();
  const network = { shape: start.shape, weights };
  const decays = decayOfEachWeight(network, plan.weightDecay);
  const means = new Float64Array(weights.length);
  const squares = new Float64Array(weights.length);
  for (let step = 0; step < plan.steps; step++) {
    const { loss, gradient } = engine.differentiate(network, plan.batchAt(step));
    if (!Number.isFinite(loss)) {
      throw new RangeError(
        `The LSTM's loss is ${loss} at step ${step}: its inputs and weighted targets must be finite`,
      );
    }
    const rate = plan.initialRate * (1 - step / plan.steps);
    const meanScale = correctMean ? 1 / (1 - meanMemory ** (step + 1)) : 1;
    const squareScale = 1 / (1 - squareMemory ** (step + 1));
    for (let index = 0; index < weights.length; index++) {
      const slope = gradient[index] + decays[index] * weights[index];
      means[index] += (1 - meanMemory) * (slope - means[index]);
      squares[index] += (1 - squareMemory) * (slope * slope - squares[index]);
      weights[index] -= (rate * meanScale * means[index]) / (Math.sqrt(squareScale * squares[index]) + epsilon);
    }
  }
  return network;
}
