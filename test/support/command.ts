import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { PROJECT_ROOT } from "./prerequisites.ts";

export interface CommandResult {
  code: number;
  stdout: string;
  stderr: string;
}

/** Runs `epitide` from source. It does not block, so a loopback server in the test can answer it. */
export function epitide(args: string[], options: { input?: string | Uint8Array; env?: object; cwd?: string } = {}) {
  return new Promise<CommandResult>((resolve) => {
    const child = execFile(
      process.execPath,
      [join(PROJECT_ROOT, "cli/main.ts"), ...args],
      { cwd: options.cwd, env: { ...process.env, ...options.env }, maxBuffer: 2 ** 30 },
      (_, stdout, stderr) => resolve({ code: child.exitCode ?? -1, stdout, stderr }),
    );
    child.stdin?.on("error", () => {}).end(options.input);
  });
}

const scratchFolders: string[] = [];
afterAll(() => {
  for (const folder of scratchFolders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder that is removed when the test file ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "epitide-"));
  scratchFolders.push(folder);
  return folder;
}
