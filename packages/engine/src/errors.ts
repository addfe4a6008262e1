/** A fault in what the caller supplied. Its message names the place, the cause and the remedy. */
export class InputError extends Error {
  override name = "InputError";
}
