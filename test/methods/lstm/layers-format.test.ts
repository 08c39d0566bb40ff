import "@tensorflow/tfjs-backend-wasm";
import * as tf from "@tensorflow/tfjs-core";
import { loadLayersModel } from "@tensorflow/tfjs-layers";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../shared/input-error.ts";
import { dailyShape } from "../../../shared/methods/lstm/daily-training.ts";
import { fromLayersFiles, toLayersFiles } from "../../../shared/methods/lstm/layers-format.ts";
import { simdEngine } from "../../../shared/methods/lstm/simd-engine.ts";
import { randomBatch, randomLstm } from "../../support/lstm.ts";
import { expectClose } from "../../support/matrices.ts";

const network = randomLstm(dailyShape(26));
const model = { network, variant: { smoothed: true, scaleBy: "history", densityWeighted: true } } as const;
const files = toLayersFiles(model);
const edited = (from: string, to: string) => ({ modelJson: files.modelJson.replace(from, to) });

describe("a daily LSTM in the Layers format", () => {
  it("reads back exactly, also from bytes at an odd offset", () => {
    const weights = Uint8Array.from([0, ...files.weights]).subarray(1);
    expect(fromLayersFiles({ ...files, weights })).toEqual(model);
  });

  it("loads in TensorFlow.js, which gives the same outputs", async () => {
    await tf.setBackend("wasm");
    const served = { "http://127.0.0.1/model.json": files.modelJson, "http://127.0.0.1/weights.bin": files.weights };
    const fetchFunc = async (url: string) => new Response(served[url]);
    const loaded = await loadLayersModel(tf.io.http("http://127.0.0.1/model.json", { fetchFunc }));
    const batch = randomBatch(network.shape, 5, 50);
    const outputs = loaded.predict(tf.tensor(batch.sequences, [5, 50, 1])) as tf.Tensor;
    expectClose(outputs.dataSync(), simdEngine.predict(network, batch), 1e-5);
  });

  it.each([
    ["a cut description", { modelJson: files.modelJson.slice(0, 200) }, "model.json is not JSON"],
    ["another program's model", { modelJson: '{"format":"layers-model"}' }, "not written by Epitide"],
    ["a later format", edited('"formatVersion": 1', '"formatVersion": 2'), "has format 2"],
    ["an unknown variant", edited('"history"', '"yearly"'), "variant.scaleBy"],
    ["other layers", edited('"sigmoid"', '"hard_sigmoid"'), "not those of a daily LSTM"],
    ["cut weights", { weights: files.weights.subarray(0, 100) }, "weights.bin has 100 bytes"],
    ["one changed bit", { weights: files.weights.with(40, files.weights[40] ^ 1) }, "does not match the checksum"],
  ])("refuses %s, with the remedy", (_name, damage, problem) => {
    const read = () => fromLayersFiles({ ...files, ...damage });
    expect(read).toThrow(InputError);
    expect(read).toThrow(problem);
    expect(read).toThrow("Delete its folder");
  });
});
