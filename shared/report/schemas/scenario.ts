import { z } from "zod";

export const scenarioSection = z.object({
  inputs: z.record(z.string(), z.unknown()),
  results: z.record(z.string(), z.unknown()),
});

export type ScenarioSection = z.infer<typeof scenarioSection>;
