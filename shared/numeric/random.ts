export interface Random {
  /** Uniform on [0, 1). */
  next(): number;
  uniform(low: number, high: number): number;
  /** Uniform on 0 to `count` − 1. */
  integer(count: number): number;
  /** Standard normal. */
  normal(): number;
}

function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash;
}

/** A small fast counting (sfc32) generator. Each named stream of a seed is independent of the others. */
export function createRandom(seed: number, stream = ""): Random {
  const state = Int32Array.of(0x9e3779b9, hashText(stream), seed, 1);
  const next = (): number => {
    const sum = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + sum;
    return (sum >>> 0) / 4294967296;
  };
  // Neighbouring seeds start alike, so the first outputs are dropped.
  for (let round = 0; round < 16; round++) next();
  return {
    next,
    uniform: (low, high) => low + (high - low) * next(),
    integer: (count) => Math.floor(next() * count),
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
  };
}
