import { execFileSync } from "node:child_process";
import * as tf from "@tensorflow/tfjs-core";
import { layers } from "@tensorflow/tfjs-layers";
import { describe, expect, it } from "vitest";
import { dailyShape } from "../../../shared/methods/lstm/daily-training.ts";
import { loadEngine } from "../../../shared/methods/lstm/engines.ts";
import { simdEngine } from "../../../shared/methods/lstm/simd-engine.ts";
import { startTensorflow } from "../../../shared/methods/lstm/tensorflow-engine.ts";
import { trainLstm } from "../../../shared/methods/lstm/training.ts";
import { randomBatch, randomLstm } from "../../support/lstm.ts";
import { expectClose } from "../../support/matrices.ts";
import { PROJECT_ROOT } from "../../support/prerequisites.ts";

const WEEKLY = { inputs: 5, units: 16, outputs: 4, covariates: 7, outputBias: false };

describe.each([
  { name: "daily", shape: dailyShape(26), steps: 50, missLimit: undefined },
  { name: "weekly", shape: WEEKLY, steps: 8, missLimit: 0.08 },
])("from equal weights, the two engines of the $name LSTM", ({ shape, steps, missLimit }) => {
  const network = randomLstm(shape);
  const batchAt = (step: number) => ({ ...randomBatch(shape, 13, steps, step), missLimit });

  it("agree in outputs", async () => {
    const tensorflow = await loadEngine("tensorflow");
    expectClose(tensorflow.predict(network, batchAt(0)), simdEngine.predict(network, batchAt(0)), 1e-4);
  });

  it("agree in loss and gradient, relative to the largest slope", async () => {
    const theirs = (await loadEngine("tensorflow")).differentiate(network, batchAt(0));
    const ours = simdEngine.differentiate(network, batchAt(0));
    expect(theirs.loss / ours.loss).toBeCloseTo(1, 4);
    expectClose(theirs.gradient, ours.gradient, 1e-4 * Math.min(1, Math.max(...ours.gradient)));
  });

  it("agree after ten Adam steps, which leave no tensors behind", async () => {
    const engine = await loadEngine("tensorflow");
    engine.predict(network, batchAt(0));
    const tensorsBefore = tf.memory().numTensors;
    const plan = { steps: 10, initialRate: 0.004, batchAt };
    expectClose(trainLstm(network, { ...plan, engine }).weights, trainLstm(network, plan).weights, 1e-4);
    expect(tf.memory().numTensors).toBe(tensorsBefore);
  });
});

describe("our Adam", () => {
  it("takes the same ten steps as TensorFlow.js's", async () => {
    await loadEngine("tensorflow");
    const start = randomLstm(WEEKLY);
    const batchAt = (step: number) => randomBatch(WEEKLY, 8, 4, step);
    const variable = tf.variable(tf.tensor(start.weights.slice()));
    const optimiser = tf.train.adam(0.01, 0.9, 0.999, 1e-7);
    for (let step = 0; step < 10; step++) {
      const { gradient } = simdEngine.differentiate({ shape: WEEKLY, weights: variable.dataSync() }, batchAt(step));
      Object.assign(optimiser, { learningRate: 0.01 * (1 - step / 10) });
      optimiser.applyGradients({ [variable.name]: tf.tensor(gradient) });
    }
    expectClose(trainLstm(start, { steps: 10, initialRate: 0.01, batchAt }).weights, variable.dataSync(), 1e-5);
  });
});

describe("choosing TensorFlow.js's backend", () => {
  const standIn =
    (changes = {}) =>
    async () => ({ ...tf, layers, setBackend: () => tf.setBackend("wasm"), ...changes });
  const failWith = (message: string) => () => {
    throw new Error(message);
  };

  it("uses the native package when it works", async () => {
    await loadEngine("tensorflow");
    let layersBuilt = 0;
    const lstm = (settings) => ++layersBuilt && layers.lstm(settings);
    const { engine, fallback } = await startTensorflow(standIn({ layers: { lstm } }));
    engine.predict(randomLstm(WEEKLY), randomBatch(WEEKLY, 1, 2));
    expect([fallback, layersBuilt]).toEqual([null, 1]);
  });

  it.each([
    ["does not load", failWith("tfjs_binding.node cannot be found\nat line 3"), "(tfjs_binding.node cannot be found)"],
    ["has no backend", standIn({ setBackend: async () => false }), "(its backend did not start)"],
    ["fails on first use", standIn({ cast: failWith("isNullOrUndefined is not a function") }), "isNullOrUndefined"],
  ])("says why and runs on wasm when the native package %s", async (_name, importNative, reason) => {
    const { engine, fallback } = await startTensorflow(importNative);
    expect(fallback).toContain(reason);
    expect(tf.getBackend()).toBe("wasm");
    expect(engine.predict(randomLstm(WEEKLY), randomBatch(WEEKLY, 1, 2))).toHaveLength(4);
  });

  it("says once that the native package is not installed", async () => {
    const notices: string[] = [];
    for (let call = 0; call < 2; call++) await loadEngine("tensorflow", (text) => notices.push(text));
    expect(notices).toEqual([expect.stringMatching(/tfjs-node is not installed, so .* wasm backend/)]);
  });

  it("loads nothing of TensorFlow.js until that engine is asked for, and keeps its crash handler out", () => {
    const script = `
      import { trainDailyLstm, forecastDaily } from "./shared/methods/lstm/daily-forecaster.ts";
      import { fromLayersFiles, toLayersFiles } from "./shared/methods/lstm/layers-format.ts";
      const series = [new Float64Array(200).fill(5)];
      const model = fromLayersFiles(toLayersFiles(await trainDailyLstm(series, { engine: "simd", seed: 0, steps: 1 })));
      for (const engine of ["simd", "tensorflow"]) {
        await forecastDaily(model, series, { engine });
        console.log("_tfGlobals" in globalThis, process.listenerCount("uncaughtException"));
      }`;
    const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: PROJECT_ROOT });
    expect(String(output)).toBe("false 0\ntrue 0\n");
  });
});
