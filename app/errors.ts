/** A fault in what the user gave. The message names the cause and the remedy, and is shown without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}
