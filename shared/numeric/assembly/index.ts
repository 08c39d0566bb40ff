// AssemblyScript, compiled by scripts/build/kernels.ts. Kernels allocate nothing: callers pass byte addresses.
// Fused multiply-add is left out, since it would make results depend on the processor.
export { factorCholesky, solveCholesky } from "./cholesky";
export { factorHouseholder, reflect } from "./householder";
export { stepLeaky } from "./leaky-step";
export { addLstmGradient, planLstm, predictLstm } from "./lstm";
export { addGram, addProduct, addRowGram, multiplyVector } from "./products";
export { multiplySparse } from "./sparse";
export { tanhInPlace } from "./tanh";

/** The first address past the kernels' own static buffers. */
export function heapStart(): usize {
  return __heap_base;
}
