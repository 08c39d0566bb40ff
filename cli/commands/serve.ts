import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../shared/input-error.ts";
import { basePathValue, integerValue } from "../option-values.ts";
import { DEFAULT_PORT, serveSite } from "../static-server.ts";

export function configure(command: Command): void {
  command
    .description("Serve DIR/site/ on this machine only, with the URL rules and security headers of the CDN.")
    .argument("[dir]", "the folder that `run` wrote", "out")
    .option("--port <number>", "the port; 0 takes any free one", integerValue(0, 65_535), DEFAULT_PORT)
    .option("--base-path <path>", "the path that the site was built for", basePathValue, "/")
    .addHelpText("after", "\nExample:\n  epitide serve out --port 8080")
    .action(async (folder: string, flags: { port: number; basePath: string }) => {
      const root = join(folder, "site");
      if (!existsSync(root)) throw new InputError(`${root} does not exist. Build it with: epitide run --out ${folder}`);
      console.log((await serveSite(root, flags.port, flags.basePath)).url);
      console.error(`Serving ${root}. Press Ctrl+C to stop.`);
    });
}
