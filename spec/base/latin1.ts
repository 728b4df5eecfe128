/** A function call can take only so many arguments. */
const BYTES_IN_A_CALL = 8192;

/** Gives one character for each byte. `TextDecoder` cannot do this, because it takes "latin1" to mean Windows-1252. */
export function latin1Text(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += BYTES_IN_A_CALL) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + BYTES_IN_A_CALL));
  }
  return text;
}

export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
