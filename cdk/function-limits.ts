export type FunctionName =
  "Begin" | "Ingest" | "PlanAnalysis" | "Analyse" | "PlanPublishing" | "Publish" | "PublishIndex";

export interface FunctionLimits {
  /** 1,769 MB buys one whole core. A new AWS account may allow no more than 3,008. */
  readonly memoryMb: number;
  /** At most 900. */
  readonly timeoutSeconds: number;
}

/** `npm run cloud:local` prints what each step uses of these. */
export const FUNCTION_LIMITS: Readonly<Record<FunctionName, FunctionLimits>> = {
  Begin: { memoryMb: 512, timeoutSeconds: 60 },
  Ingest: { memoryMb: 2048, timeoutSeconds: 900 },
  PlanAnalysis: { memoryMb: 512, timeoutSeconds: 60 },
  Analyse: { memoryMb: 3008, timeoutSeconds: 900 },
  PlanPublishing: { memoryMb: 512, timeoutSeconds: 120 },
  Publish: { memoryMb: 1769, timeoutSeconds: 600 },
  PublishIndex: { memoryMb: 1769, timeoutSeconds: 600 },
};

/** A new AWS account may run as few as ten functions at once, and two runs can overlap. */
export const MOST_FUNCTIONS_AT_ONCE = 4;

/** The name of a function's handler and sample event: `plan-analysis` for PlanAnalysis. */
export function fileStemOf(name: string): string {
  return name.replace(/(?<=.)[A-Z]/g, "-$&").toLowerCase();
}
