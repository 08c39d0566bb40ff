import { Logger } from "@aws-lambda-powertools/logger";
import type { Context } from "aws-lambda";
import { z } from "zod";
import { InputError } from "../shared/input-error.ts";
import type { StateContext } from "../shared/pipeline/context.ts";
import type { Run } from "../shared/pipeline/run.ts";
import { storeNamedBy } from "./stores.ts";

export type StepHandler = (event: unknown, lambda: Context) => Promise<unknown>;

const runFields = z.object({ id: z.string(), sequence: z.int(), asOf: z.iso.date() });

/** The first step makes the run, and the state machine hands it on untouched. */
export const runSchema: z.ZodType<Run> = z.custom<Run>(
  (value) => runFields.safeParse(value).success,
  "Expected the run that Begin returns",
);

const logger = new Logger();

/** Gives a step its checked event, the state, and a logger whose every line names the run. */
export function stepHandler<Event extends { id: string } | { run: Run }>(
  schema: z.ZodType<Event>,
  step: (context: StateContext, event: Event) => Promise<unknown>,
): StepHandler {
  return async (given, lambda) => {
    const { data: event, error } = schema.safeParse(given);
    if (error) throw new InputError(`${lambda.functionName} cannot use this event.\n${z.prettifyError(error)}`);
    logger.addContext(lambda);
    logger.appendKeys({ run: "run" in event ? event.run.id : event.id });
    const context = { state: storeNamedBy("EPITIDE_STATE"), log: logger, now: () => new Date() };
    try {
      const outcome = await step(context, event);
      logger.info("The step finished", { outcome });
      return outcome;
    } catch (error) {
      logger.error("The step stopped", { error });
      throw error;
    }
  };
}
