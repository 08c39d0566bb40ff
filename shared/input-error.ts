/** A fault that the user can mend. The message names the cause and the remedy; commands exit 2 with no stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
