import { sha256 } from '../../spec/base/sha256.ts';
import type { BaseRecord } from './base-record.ts';

const FRAMES_AT_ONCE = 500;
/** Every report prints the hash, and that of a long capture takes a tenth of a second. */
const hashes = new WeakMap<BaseRecord, string>();

/** The content of a record file: one record as an object, several as an array. */
export function recordText(records: readonly BaseRecord[]): string {
  const indent = records.length === 1 ? '\n  ' : '\n    ';
  const lists = records.filter(hasFrames).map(({ frames }) => frames);
  const bare = records.map((record) => (hasFrames(record) ? { ...record, frames: [] } : record));
  const [first, ...rests] = json(bare.length === 1 ? bare[0] : bare, 2).split(`${indent}"frames": []`);
  // A frame a line reads better than a byte a line, and a long capture has tens of thousands.
  const filled = rests.reduce((text, rest, at) => {
    const lines = oneALine(lists[at] ?? [], `${indent}  `);
    return `${text}${indent}"frames": [${lines && `${indent}  ${lines}${indent}`}]${rest}`;
  }, first);
  return `${filled}\n`;
}

function hasFrames(record: BaseRecord): record is BaseRecord & { frames: object[] } {
  return 'frames' in record && Array.isArray(record.frames);
}

/** Writes a frame a line. Batches are several times faster than single frames, and need half the memory of one call. */
function oneALine(frames: readonly object[], indent: string): string {
  const opening = `{${json(Object.keys(frames[0] ?? {})[0] ?? '')}:`;
  const runs = Array.from({ length: Math.ceil(frames.length / FRAMES_AT_ONCE) }, (_, run) => {
    const text = json(frames.slice(run * FRAMES_AT_ONCE, (run + 1) * FRAMES_AT_ONCE)).slice(1, -1);
    // This text occurs only between two frames, because inside a string its quotes would be escaped.
    return text.split(`},${opening}`).join(`},${indent}${opening}`);
  });
  return runs.join(`,${indent}`);
}

function json(value: unknown, spaces?: number): string {
  return escapeControls(JSON.stringify(value, null, spaces));
}

/** JSON leaves control and direction characters unescaped, and a terminal that shows the file would obey them. */
export function escapeControls(jsonText: string): string {
  return jsonText.replace(
    /[\u007f-\u009f\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** SHA-256 of the record as a file of its own, so that `sha256sum` can check it too. */
export function recordHash(record: BaseRecord): string {
  const hash = hashes.get(record) ?? sha256(recordText([record]));
  hashes.set(record, hash);
  return hash;
}

/** A record that is given twice is still one run, and one sample of its lot. */
export function distinctRecords<R extends BaseRecord>(records: R[]): R[] {
  // Hashing is slow, and a record that stands alone has no twin.
  return records.length === 1 ? records : [...new Map(records.map((record) => [recordHash(record), record])).values()];
}
