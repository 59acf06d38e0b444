/** The user gave something that cannot be used. The message names the place and the remedy; the exit status is 2. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** The input was valid, yet the job could not be done. The message says why; the exit status is 1. */
export class RunError extends Error {
  override readonly name = "RunError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
