import { KERNEL_BINARY } from "./kernel-binary.generated.ts";

type KernelName =
  | "addGram"
  | "addLstmGradient"
  | "addProduct"
  | "addRowGram"
  | "factorCholesky"
  | "factorHouseholder"
  | "heapStart"
  | "multiplySparse"
  | "multiplyVector"
  | "planLstm"
  | "predictLstm"
  | "reflect"
  | "solveCholesky"
  | "stepLeaky"
  | "tanhInPlace";

/** The functions of assembly/index.ts. Arrays are passed as byte addresses. */
type Kernels = Record<KernelName, (...parameters: number[]) => number> & { memory: WebAssembly.Memory };

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;

let compiled: WebAssembly.Module | undefined;

/** An instance of the kernels. Its memory is a stack, so it only ever grows to the needs of the largest single call. */
export class Workspace {
  readonly kernels: Kernels;
  #buffer: ArrayBuffer;
  #top: number;

  constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BINARY), (byte) => byte.charCodeAt(0)));
    this.kernels = new WebAssembly.Instance(compiled).exports as Kernels;
    this.#buffer = this.kernels.memory.buffer;
    this.#top = this.kernels.heapStart();
  }

  /** Frees whatever `work` reserves. */
  scoped<Result>(work: () => Result): Result {
    const top = this.#top;
    try {
      return work();
    } finally {
      this.#top = top;
    }
  }

  clear(): void {
    this.#top = this.kernels.heapStart();
  }

  /** The address of room for `length` numbers of `bytesEach`, holding whatever was there before. */
  reserve(length: number, bytesEach = 8): number {
    const address = Math.ceil(this.#top / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const end = address + length * bytesEach;
    if (end > this.#buffer.byteLength) {
      this.kernels.memory.grow(Math.ceil((end - this.#buffer.byteLength) / PAGE_BYTES));
      this.#buffer = this.kernels.memory.buffer;
    }
    this.#top = end;
    return address;
  }

  zeros(length: number, bytesEach = 8): number {
    const address = this.reserve(length, bytesEach);
    new Uint8Array(this.#buffer, address, length * bytesEach).fill(0);
    return address;
  }

  copyIn(values: Float64Array | Float32Array | Int32Array): number {
    const address = this.reserve(values.length, values.BYTES_PER_ELEMENT);
    new Uint8Array(this.#buffer).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), address);
    return address;
  }

  /** The second array follows the first with no gap. */
  copyInJoined(first: Float64Array, second: Float64Array): number {
    const address = this.reserve(first.length + second.length);
    this.doubles(address, first.length).set(first);
    this.doubles(address + first.byteLength, second.length).set(second);
    return address;
  }

  /** A view, good until the next reservation. */
  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.#buffer, address, length);
  }

  /** A view, good until the next reservation. */
  singles(address: number, length: number): Float32Array {
    return new Float32Array(this.#buffer, address, length);
  }
}

let shared: Workspace | undefined;

/** Runs `work` in the shared workspace, which is made on first use, and frees what it reserves. */
export function withWorkspace<Result>(work: (workspace: Workspace) => Result): Result {
  shared ??= new Workspace();
  const workspace = shared;
  return workspace.scoped(() => work(workspace));
}
