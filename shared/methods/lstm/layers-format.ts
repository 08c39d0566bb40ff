// A daily model as TensorFlow.js's Layers format, which `tf.loadLayersModel` reads: model.json and weights.bin.
import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { InputError, messageOf } from "../../input-error.ts";
import type { DailyLstm } from "./daily-forecaster.ts";
import { dailyShape } from "./daily-training.ts";
import { INPUT_DAYS } from "./daily-windows.ts";
import { groupDimensions, type LstmShape, weightCount } from "./network.ts";

export interface LayersFiles {
  readonly modelJson: string;
  /** Little-endian single-precision numbers. */
  readonly weights: Uint8Array;
}

const FORMAT_VERSION = 1;
const WEIGHT_BYTES = 4;

const versionOnly = z.object({ userDefinedMetadata: z.object({ formatVersion: z.number() }) });
const storedModel = z.object({
  modelTopology: z.unknown(),
  weightsManifest: z.unknown(),
  userDefinedMetadata: z.object({
    units: z.number().int().positive(),
    variant: z.object({ smoothed: z.boolean(), scaleBy: z.enum(["history", "window"]), densityWeighted: z.boolean() }),
    weightsSha256: z.string(),
  }),
});

function topologyOf({ inputs, units, outputs }: LstmShape): object {
  const lstm = {
    name: "lstm",
    batch_input_shape: [null, INPUT_DAYS, inputs],
    dtype: "float32",
    units,
    activation: "tanh",
    // TensorFlow.js would otherwise take a piecewise linear one.
    recurrent_activation: "sigmoid",
    use_bias: true,
  };
  const layers = [
    { class_name: "LSTM", config: lstm },
    { class_name: "Dense", config: { name: "readout", units: outputs, activation: "linear", use_bias: true } },
  ];
  return { class_name: "Sequential", config: { name: "daily_lstm", layers } };
}

function manifestOf(shape: LstmShape): object {
  const { input, recurrent, bias, readout, outputBias } = groupDimensions(shape);
  const named = {
    "lstm/kernel": input,
    "lstm/recurrent_kernel": recurrent,
    "lstm/bias": bias,
    "readout/kernel": readout,
    "readout/bias": outputBias,
  };
  const weights = Object.entries(named).map(([name, dimensions]) => ({ name, shape: dimensions, dtype: "float32" }));
  return [{ paths: ["weights.bin"], weights }];
}

function digestOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function toLayersFiles({ network, variant }: DailyLstm): LayersFiles {
  const view = new DataView(new ArrayBuffer(WEIGHT_BYTES * network.weights.length));
  for (const [index, weight] of network.weights.entries()) view.setFloat32(WEIGHT_BYTES * index, weight, true);
  const weights = new Uint8Array(view.buffer);
  const { units } = network.shape;
  const description = {
    format: "layers-model",
    generatedBy: "Epitide",
    modelTopology: topologyOf(network.shape),
    weightsManifest: manifestOf(network.shape),
    userDefinedMetadata: { formatVersion: FORMAT_VERSION, units, variant, weightsSha256: digestOf(weights) },
  };
  return { modelJson: `${JSON.stringify(description, null, 2)}\n`, weights };
}

function unusable(problem: string): InputError {
  return new InputError(
    `The saved LSTM cannot be used: ${problem}. Delete its folder, and a run will train a new one.`,
  );
}

function readDescription(modelJson: string): z.infer<typeof storedModel> {
  let json: unknown;
  try {
    json = JSON.parse(modelJson);
  } catch (error) {
    throw unusable(`model.json is not JSON (${messageOf(error)})`);
  }
  const version = versionOnly.safeParse(json).data?.userDefinedMetadata.formatVersion;
  if (version === undefined) throw unusable("model.json was not written by Epitide");
  if (version !== FORMAT_VERSION)
    throw unusable(`model.json has format ${version}, and this Epitide reads format ${FORMAT_VERSION}`);
  const { data, error } = storedModel.safeParse(json);
  if (error) throw unusable(`model.json has no valid ${error.issues[0].path.join(".")}`);
  return data;
}

/** Throws an InputError when the files are damaged, or are not a pair that `toLayersFiles` wrote. */
export function fromLayersFiles({ modelJson, weights: bytes }: LayersFiles): DailyLstm {
  const { modelTopology, weightsManifest, userDefinedMetadata } = readDescription(modelJson);
  const shape = dailyShape(userDefinedMetadata.units);
  if (!isDeepStrictEqual([modelTopology, weightsManifest], [topologyOf(shape), manifestOf(shape)])) {
    throw unusable(`the layers in model.json are not those of a daily LSTM with ${shape.units} units`);
  }
  const length = weightCount(shape);
  if (bytes.length !== WEIGHT_BYTES * length) {
    throw unusable(`weights.bin has ${bytes.length} bytes, where model.json needs ${WEIGHT_BYTES * length}`);
  }
  if (digestOf(bytes) !== userDefinedMetadata.weightsSha256) {
    throw unusable("weights.bin does not match the checksum in model.json");
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const weights = Float32Array.from({ length }, (_, index) => view.getFloat32(WEIGHT_BYTES * index, true));
  return { network: { shape, weights }, variant: userDefinedMetadata.variant };
}
