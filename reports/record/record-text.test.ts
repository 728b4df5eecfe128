import { expect, it } from 'vitest';
import { recordText } from './record-text.ts';

const traced = { format: 1, stats: { frames: 2 }, frames: [{ bytes: [64] }, { bytes: [192, 6], meaning: '\u202e$&' }] };
const awkward = { format: 1, chip: '\n  "frames": []', frames: [], after: true };

it('writes a frame a line', () => {
  expect(recordText([traced])).toContain(
    '\n    {"bytes":[64]},\n    {"bytes":[192,6],"meaning":"\\u202e$&"}\n  ]\n}\n',
  );
});

it('gives back every record, with frames or without', () => {
  const records = [awkward, { format: 1 }, traced];
  expect(JSON.parse(recordText(records))).toEqual(records);
  for (const record of records) expect(JSON.parse(recordText([record]))).toEqual(record);
});

it('breaks no line inside a text that looks like the seam between two frames', () => {
  const record = {
    format: 1,
    frames: [
      { bytes: [1], meaning: '},{"bytes":' },
      { bytes: [2], meaning: '},{' },
    ],
  };
  expect(JSON.parse(recordText([record]))).toEqual(record);
});
