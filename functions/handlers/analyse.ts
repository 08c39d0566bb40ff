import { readFileSync } from "node:fs";
import { z } from "zod";
import { analyseDataset } from "../../shared/pipeline/analyse.ts";
import { digestOf } from "../../shared/pipeline/stored-json.ts";
import { runSchema, type StepHandler, stepHandler } from "../step-handler.ts";

/** Once bundled, this file holds all the code that an analysis runs. */
const codeVersion = digestOf(readFileSync(import.meta.filename));

export const handler: StepHandler = stepHandler(
  z.object({ run: runSchema, dataset: z.string() }),
  (context, { run, dataset }) => analyseDataset({ ...context, codeVersion }, run, dataset),
);
