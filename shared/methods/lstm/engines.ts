import type { LstmEngine } from "./network.ts";
import { simdEngine } from "./simd-engine.ts";

export type EngineName = "simd" | "tensorflow";

let tensorflow: Promise<{ engine: LstmEngine; fallback: string | null }> | undefined;
let fallbackTold = false;

/** TensorFlow.js loads only when it is asked for, and a process says only once why it runs on wasm. */
export async function loadEngine(name: EngineName, notice?: (text: string) => void): Promise<LstmEngine> {
  if (name === "simd") return simdEngine;
  tensorflow ??= import("./tensorflow-engine.ts").then(({ startTensorflow }) => startTensorflow());
  const { engine, fallback } = await tensorflow;
  if (fallback !== null && notice && !fallbackTold) {
    fallbackTold = true;
    notice(fallback);
  }
  return engine;
}
