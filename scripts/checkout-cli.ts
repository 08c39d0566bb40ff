import { ensureBuilt, ensureKernelsBuilt } from "./build/checkout.ts";

await (process.argv[2] === "run" ? ensureBuilt() : ensureKernelsBuilt());
await import("../cli/main.ts");
