import { expect, it } from 'vitest';
import { judgeScript, type Script } from './testing/scripted-driver.ts';

/** An open-drain TM1637 driver that polls for each ACK, at line 8, up to `tries` times. */
const tm1637 = (tries: number): Script =>
  function* () {
    const set = (line: number, pin: string, high: number) => [
      `at tm.c:${line}`,
      `pin ${pin} ${high ? 'z' : 0}`,
      'delay 5000',
    ];
    for (const bytes of [[0x40], [0xc0, 6, 0, 0, 0, 0, 0], [0x8b]]) {
      yield* set(1, 'DIO', 0);
      for (const byte of bytes) {
        for (let bit = 0; bit < 9; bit++) {
          yield* [...set(2, 'CLK', 0), ...set(3, 'DIO', ((byte | 0x100) >> bit) & 1), 'at tm.c:8'];
          for (let left = tries; bit === 8 && left > 0 && (yield 'read DIO') === '1'; left--);
          yield* set(4, 'CLK', 1);
        }
      }
      yield* [...set(5, 'CLK', 0), ...set(5, 'DIO', 0), ...set(6, 'CLK', 1), ...set(7, 'DIO', 1)];
    }
  };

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
