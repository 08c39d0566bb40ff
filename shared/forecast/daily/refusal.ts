/** Why a method gives no result for a region, as a sentence for readers. */
export interface Refusal {
  readonly reason: string;
}

export function isUsable<Result extends object>(
  result: Result | Refusal | undefined,
): result is Exclude<Result, Refusal> {
  return result !== undefined && !("reason" in result);
}
