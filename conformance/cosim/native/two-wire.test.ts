import { expect, it } from 'vitest';
import { judgeScript, tm1637 } from './testing/scripted-driver.ts';

it('a driver that waits for an ACK for ever hangs at its polling line', async () => {
  const record = await judgeScript('tm1637', tm1637(Number.POSITIVE_INFINITY), {
    pins: 'CLK=CLK,DIO=DIO',
    withholdAcksFrom: 2,
  });
  expect(record.findings.find(({ rule }) => rule === 'firmware.hang')?.location).toEqual({ file: 'tm.c', line: 8 });
});

it('a driver that gives up on an ACK does not', async () => {
  const record = await judgeScript('tm1637', tm1637(1000), { withholdAcksFrom: 2 });
  expect(record.rules.find(({ id }) => id === 'firmware.hang')?.status).toBe('pass');
});

it('the longest rise counts only its own delays, and a much slower one allows no pass', async () => {
  const { verdict, firmware } = await judgeScript('tm1637', tm1637(1));
  expect([verdict, firmware.longestRiseNs]).toEqual(['pass', 5000 - 400]);
  const slow = await judgeScript('tm1637', tm1637(1), { riseNs: 100e3 });
  expect([slow.verdict === 'pass', slow.findings[0]?.rule]).toEqual([false, 'bus.slow-edges']);
});
