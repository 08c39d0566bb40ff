import { messageOf } from "../../shared/input-error.ts";
import { dailyShape } from "../../shared/methods/lstm/daily-training.ts";
import { trainLstm } from "../../shared/methods/lstm/training.ts";
import { randomBatch, randomLstm } from "../support/lstm.ts";
import type { BenchRow } from "./bench-row.ts";
import { leastCpuSeconds } from "./least-cpu.ts";

const [UNITS, STEPS, BATCH_SIZE] = [32, 50, 64];
const LEAST_RATIO = 20;

export async function measure(): Promise<BenchRow[]> {
  const network = randomLstm(dailyShape(UNITS));
  const batch = randomBatch(network.shape, BATCH_SIZE, STEPS);
  const sequencesPerSecond = (steps: number, engine?) =>
    (steps * BATCH_SIZE) /
    leastCpuSeconds(() => trainLstm(network, { steps, initialRate: 0.004, batchAt: () => batch, engine }), 4);
  const ours = sequencesPerSecond(100);
  const row = {
    work: `LSTM training, ${UNITS} units × ${STEPS} steps, against TensorFlow.js on wasm`,
    ours: `${ours.toFixed(0)} sequences/s`,
    target: `at least ${LEAST_RATIO} times faster`,
  };
  const engine = await import("../../shared/methods/lstm/tensorflow-engine.ts")
    .then(({ startTensorflow }) => startTensorflow(() => Promise.reject(new Error("the peer is the wasm backend"))))
    .then((started) => started.engine, messageOf);
  if (typeof engine === "string") return [{ ...row, peer: "missing", result: engine, met: null }];
  const peer = sequencesPerSecond(6, engine);
  const result = `${(ours / peer).toFixed(1)} times faster, by CPU time`;
  return [{ ...row, peer: `${peer.toFixed(0)} sequences/s`, result, met: ours / peer >= LEAST_RATIO }];
}
