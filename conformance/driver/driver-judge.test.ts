import { expect, it } from 'vitest';
import { loadSpec } from '../../spec/load.ts';
import { DriverJudge } from './driver-judge.ts';

it('shows the display as each frame ends', () => {
  const judge = new DriverJudge(loadSpec('vk1q60'), { resolutionNs: null });
  for (const token of ['[', 0x68, 0x06, ']', '[', 0x48, 0x01] as const) judge.token(token, 0);
  expect(judge.picture.on).toBe(false);
  judge.token(']', 0);
  expect(judge.picture.text).toBe('1???');
  expect(judge.record({ command: 'trace', source: { name: 'test', format: 'stream', durationNs: 0 } }).verdict).toBe(
    'pass',
  );
});
