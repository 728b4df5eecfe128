import { createHash } from 'node:crypto';
import type { BaseRecord } from './base-record.ts';

/** The content of a record file: one record as an object, several as an array. */
export function recordText(records: readonly BaseRecord[]): string {
  // JSON leaves these raw, and a terminal that shows the file would obey them.
  return `${JSON.stringify(records.length === 1 ? records[0] : records, null, 2)}\n`.replace(
    /[\u007f-\u009f\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** SHA-256 of the record as a file of its own, so that `sha256sum` can check it too. */
export function recordHash(record: BaseRecord): string {
  return createHash('sha256')
    .update(recordText([record]))
    .digest('hex');
}
