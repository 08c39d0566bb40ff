import { App } from "aws-cdk-lib";
import { ensureBuilt } from "../scripts/build/checkout.ts";
import { reportingInputErrors } from "../scripts/cloud/script-main.ts";
import { EpitideStack } from "./epitide-stack.ts";
import { loadSettings } from "./settings.ts";

await reportingInputErrors(async () => {
  const app = new App();
  const settings = loadSettings((key) => app.node.tryGetContext(key));
  await ensureBuilt();
  new EpitideStack(app, settings);
  app.synth();
});
