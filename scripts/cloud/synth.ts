import { synthesise } from "./assembly.ts";
import { reportingInputErrors } from "./script-main.ts";

await reportingInputErrors(async () => {
  process.stderr.write(await synthesise("cdk.out", process.argv.slice(2)));
  console.error("Wrote cdk.out");
});
