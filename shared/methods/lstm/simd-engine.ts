import { type Workspace, withWorkspace } from "../../numeric/workspace.ts";
import { type Lstm, type LstmBatch, type LstmEngine, type LstmInputs, requireFit } from "./network.ts";

const SINGLE_BYTES = 4;

/** Loads what both passes need, and gives it as the kernels' arguments. */
function load(workspace: Workspace, network: Lstm, examples: LstmInputs): number[] {
  requireFit(network, examples);
  const { inputs, units, outputs, covariates, outputBias } = network.shape;
  const arrays = [network.weights, examples.sequences, examples.covariates ?? new Float32Array()];
  const addresses = arrays.map((array) => workspace.copyIn(array));
  // The tape comes last: the kernels read a little past the weights, which must still be inside the memory.
  const tape = workspace.reserve(0);
  const sizes = [inputs, units, outputs, covariates, Number(outputBias), examples.steps];
  workspace.zeros(workspace.kernels.planLstm(tape, ...sizes), 1);
  return [...addresses, examples.count];
}

function predict(network: Lstm, inputs: LstmInputs): Float32Array {
  return withWorkspace((workspace) => {
    const length = inputs.count * network.shape.outputs;
    const outputs = workspace.reserve(length, SINGLE_BYTES);
    workspace.kernels.predictLstm(outputs, ...load(workspace, network, inputs));
    return workspace.singles(outputs, length).slice();
  });
}

function differentiate(network: Lstm, batch: LstmBatch): { loss: number; gradient: Float32Array } {
  return withWorkspace((workspace) => {
    const gradient = workspace.zeros(network.weights.length, SINGLE_BYTES);
    const loss = workspace.kernels.addLstmGradient(
      gradient,
      ...load(workspace, network, batch),
      workspace.copyIn(batch.targets),
      workspace.copyIn(batch.targetWeights),
      batch.missLimit ?? Number.POSITIVE_INFINITY,
    );
    return { loss, gradient: workspace.singles(gradient, network.weights.length).slice() };
  });
}

/** The default engine: the kernels of numeric/assembly/lstm.ts. */
export const simdEngine: LstmEngine = { predict, differentiate };
