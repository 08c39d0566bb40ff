import { InputError } from "../../shared/input-error.ts";

/** Bad input ends a script as it ends a command: one message, and exit code 2. */
export async function reportingInputErrors(main: () => Promise<unknown>): Promise<void> {
  try {
    await main();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    process.exitCode = 2;
  }
}
