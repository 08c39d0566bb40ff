import { readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "./when-stale.ts";

const SOURCE_FOLDER = join(PROJECT_ROOT, "shared/numeric/assembly");
const OUTPUT_PATH = join(PROJECT_ROOT, "shared/numeric/kernel-binary.generated.ts");
const COMPILER_FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--use", "abort="];

async function compile(): Promise<Uint8Array> {
  const compiler = await import("assemblyscript/asc");
  let binary: Uint8Array | undefined;
  const { error, stderr } = await compiler.main(
    ["index.ts", "--baseDir", SOURCE_FOLDER, "--outFile", "kernels.wasm", ...COMPILER_FLAGS],
    {
      writeFile: (_name, contents) => {
        if (typeof contents !== "string") binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`The kernels did not compile:\n${stderr.toString()}`, { cause: error });
  return binary;
}

/** Compiles the kernels into a source module, so that a bundle needs no file beside it. Gives the files involved. */
export async function buildKernels(): Promise<string[]> {
  const base64 = Buffer.from(await compile()).toString("base64");
  const partialPath = OUTPUT_PATH.replace(".generated", `.${process.pid}.generated`);
  writeFileSync(
    partialPath,
    `// Built from assembly/ by scripts/build/kernels.ts.\nexport const KERNEL_BINARY: string = "${base64}";\n`,
  );
  renameSync(partialPath, OUTPUT_PATH);
  const sources = readdirSync(SOURCE_FOLDER).map((name) => join(SOURCE_FOLDER, name));
  return [...sources, import.meta.filename, OUTPUT_PATH];
}

if (import.meta.main) await buildKernels();
