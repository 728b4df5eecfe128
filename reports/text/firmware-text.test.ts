import { expect, it } from 'vitest';
import { firmwareRecord } from '../testing/records.ts';
import { ownDelayLines } from './driver-tables.ts';
import { firmwareText } from './firmware-text.ts';

it('does not say that a driver ran when it never started', () => {
  const failedAt = (timeNs) =>
    firmwareText(firmwareRecord({ clockHz: undefined, stop: { reason: 'crashed', timeNs } }));
  expect(failedAt(0)).not.toContain('Ran on');
  expect(failedAt(2000)).toMatch(/Ran on this computer.*the driver failed/);
});

it('names a line once when a timing need lies between two passes of it', () => {
  const line = { file: 'a.c', line: 76 };
  const lines = ownDelayLines(firmwareRecord(), [{ rule: 'timing.other', ns: 500, from: line, to: line }]);
  expect(lines.at(-1)).toMatch(/needs 500 ns from the platform between two passes of a\.c:76$/);
});
