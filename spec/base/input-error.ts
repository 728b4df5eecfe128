/** The user gave something unusable. The message names the cause and the place; the command line exits 2 on it. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
