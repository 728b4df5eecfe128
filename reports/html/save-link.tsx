import type { VNode } from 'preact';

/** `String.fromCharCode` takes its bytes as arguments, of which a call can have only so many. */
const BYTES_AT_ONCE = 8192;

/** A link that holds a whole JSON file. */
export function SaveLink({ name, json, label }: { name: string; json: string; label: string }): VNode {
  const bytes = new TextEncoder().encode(json);
  const pieces = Array.from({ length: Math.ceil(bytes.length / BYTES_AT_ONCE) }, (_, at) =>
    String.fromCharCode(...bytes.subarray(at * BYTES_AT_ONCE, (at + 1) * BYTES_AT_ONCE)),
  );
  return (
    <a class="screen-only" download={name} href={`data:application/json;base64,${btoa(pieces.join(''))}`}>
      {label}
    </a>
  );
}
