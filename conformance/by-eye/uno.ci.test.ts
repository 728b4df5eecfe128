import { expect, it } from 'vitest';
import { effort } from '../../spec/testing/effort.ts';
import { createChip } from '../emulator/index.ts';
import { tryFaults } from './testing/fault-share.ts';
import { MODULES, SIX } from './testing/modules.ts';
import { SimulatedUno } from './testing/simulated-uno.ts';
import { sit } from './testing/sit.ts';

const onUno = (riseNs?: number) => (chip) => new SimulatedUno(chip, riseNs).asDut();
const HELLO = 'hello segcheck/1 bus=2 order=lsb ack=1\n';

it.each(SIX)("passes a good chip on the %s through the Uno's HEX", async (name) => {
  let uno: SimulatedUno;
  const board = (chip) => {
    uno = new SimulatedUno(chip);
    return uno.asDut();
  };
  const { record } = await sit(name, { board, level: effort('quick', 'standard') });
  expect(record).toMatchObject({ verdict: 'pass', findings: [], device: { name: 'segcheck-uno' } });
  expect(record.byEye.answers.length).toBeLessThanOrEqual(25);
  expect(record.byEye.keys).toEqual(MODULES[name].keys);
  expect(Object.keys(record.choices).length).toBeGreaterThanOrEqual(7);
  expect(record.fingerprint.filter(({ reading, defaultReading }) => reading && reading !== defaultReading)).toEqual([]);
  expect(uno.clashes).toBe(0);
});

it.each(SIX)("fails a faulty chip on the %s through the Uno's HEX", async (name) => {
  const { record } = await sit(name, { board: onUno(), faults: ['off-ignored'], bail: true });
  expect(record).toMatchObject({ verdict: 'fail', findings: [{ rule: 'display.off' }] });
});

it('waits for a data line that has 10k and 10 nF on it', () => {
  const chip = createChip('tm1637');
  const uno = new SimulatedUno(chip, 100_000);
  expect(uno.exchange(HELLO)).toMatch(/^ok segcheck\/1 name=segcheck-uno can=bits,crc /);
  expect(uno.exchange('bus [ 0x40 ] [ 0xC0 0x5B 0xA5 ] [ 0x8A ]\n')).toBe('ok A A A A A\n');
  expect(chip.look().lit.slice(0, 2)).toEqual([0x5b, 0xa5]);
  chip.holdKeys(['KS3+K1']);
  expect(uno.exchange('wait 200000\nbus [ 0x42 r ]\n')).toBe('ok\nok A F5\n');
});

it('frees a chip that a reset left holding the data line, and says so when the line never rises', () => {
  const uno = new SimulatedUno(createChip('tm1637'));
  uno.exchange(`${HELLO}bus [ 0x40.7 0x00.1\n`);
  expect(uno.exchange(`${HELLO}bus [ 0x8A ]\n`)).toMatch(/^ok segcheck.*\nok A\n$/);
  expect(new SimulatedUno(createChip('tm1637'), 1e9).exchange(HELLO)).toMatch(/^error the data line on D10 stays low/);
});

it('refuses what only the fixture can do', () => {
  const uno = new SimulatedUno(createChip('tm1637'));
  expect(uno.exchange(`bus [ ]\n${HELLO}look\nwait soon\n`).split('\n')).toEqual([
    'error hello comes first',
    expect.stringMatching(/^ok/),
    'error unknown request: look',
    'error wait takes whole microseconds: soon',
    '',
  ]);
});

it("finds 70% of the seeded faults that the modules' LEDs can show", async () => {
  const outcomes = [];
  for (const name of effort(['tm1637 clock'] as const, SIX)) {
    outcomes.push(...(await tryFaults(name, {}, ({ shows }) => shows === 'lit')).filter(({ canShow }) => canShow));
  }
  expect(outcomes.filter(({ verdict }) => verdict === 'fail').length / outcomes.length).toBeGreaterThanOrEqual(0.7);
}, 600_000);
