/** A fault in what the caller supplied. Its message names the place, the cause and the remedy. */
export class InputError extends Error {
  override name = "InputError";
}

/**
 * Puts a file name or a line in front of an InputError's message. Other errors pass as they are.
 * @internal
 */
export function withPlace(place: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}
