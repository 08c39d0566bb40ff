import { createLstm, type LstmBatch, type LstmShape } from "../../shared/methods/lstm/network.ts";
import { createRandom } from "../../shared/numeric/random.ts";

export function randomLstm(shape: LstmShape, seed = 0) {
  const random = createRandom(seed, "weights");
  const draw = () => random.normal() / Math.sqrt(shape.units + 2);
  return createLstm(shape, { input: draw, recurrent: draw, readout: draw, outputBias: draw, covariate: draw });
}

/** About a fifth of the targets are missing. */
export function randomBatch(shape: LstmShape, count: number, steps: number, seed = 0): LstmBatch {
  const random = createRandom(seed, "batch");
  const values = (length: number) => Float32Array.from({ length }, () => random.normal());
  const targets = values(count * shape.outputs).map((value) => (random.next() < 0.2 ? Number.NaN : value));
  return {
    count,
    steps,
    sequences: values(count * steps * shape.inputs),
    covariates: values(count * shape.outputs * shape.covariates),
    targets,
    targetWeights: targets.map((value) => (Number.isNaN(value) ? 0 : random.uniform(0.5, 1.5) / targets.length)),
  };
}
