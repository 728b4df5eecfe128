import { expect, it } from 'vitest';
import { chipRecord, failingRecord, finding, rule, sampleRecord, WAIVER } from '../testing/records.ts';
import { applyWaivers } from '../waivers/apply-waivers.ts';
import { summaryText } from './summary-text.ts';

const certified = (changes) => sampleRecord('A', 'dropped', changes);
const device = (name, transport) => ({ device: { name, transport, capabilities: [], resolution: 0.02 } });
const gap = { complete: false, rules: [rule('keys.single', { status: 'untested' })] };

it('says "conforms" only of a complete certification with nothing failed or waived', () => {
  expect(summaryText([certified({})])).toContain('Conforms. All 2 required functional rules');
  const [waived] = applyWaivers([failingRecord([finding()], { command: 'certify' })], [WAIVER]);
  for (const record of [
    chipRecord(),
    certified(gap),
    certified({ verdict: 'fail' }),
    certified({ verdict: 'error' }),
    waived,
  ]) {
    expect(summaryText([record])).not.toMatch(/conforms/i);
  }
  expect(summaryText([certified(gap)])).toMatch(/Not certified[\s\S]*Untested: keys.single/);
  expect(summaryText([waived])).toMatch(/Pass with waivers[\s\S]*Waived: mode.change-blanks/);
});

it('a lot is as good as its worst sample', () => {
  expect(summaryText([sampleRecord('B'), certified(gap)])).toMatch(/Lot report: Not certified.*1 of 2/);
});

it.each([
  [device('segcheck emulator', 'emulator'), '[Emulator, not silicon]'],
  [device('segcheck-emulator', 'serial'), '[Emulator, not silicon]'],
  [device('reference', 'model'), 'shows only that the spec is consistent'],
  [device('clone', 'tcp'), 'may be a program or real hardware'],
])('says what stood in for a chip', (changes, sentence) => {
  expect(summaryText([certified(changes)])).toContain(sentence);
});

it.each([
  [['a', 'a', 'a'], ['Every sample has the same']],
  [['a', 'b', 'a'], ['The fingerprint of sample S1 (my-clone) differs']],
  [
    ['a', 'b'],
    ['The fingerprint of sample S0 (my-clone) differs', 'The fingerprint of sample S1 (my-clone) differs'],
  ],
  [['a', undefined, 'a'], ['No open point was probed on every sample']],
  [['a', undefined], ['No open point was probed']],
])('compares the readings %j across a lot', (readings, sentences) => {
  const lot = readings.map((point, at) =>
    sampleRecord(`S${at}`, '', { choices: point ? { point } : {}, fingerprint: [] }),
  );
  const lines = summaryText(lot).split('Lot SHA-256')[1].trimEnd().split('\n').slice(1);
  const shared = ['- The device was reached through exec', '- Electrical limits'];
  expect(lines).toEqual([...sentences, ...shared].map((sentence) => expect.stringContaining(sentence)));
  expect(summaryText(lot).match(/Electrical limits/g)).toHaveLength(1);
});

it('does not call a lot alike on a point that no sample was probed on', () => {
  const lot = ['S1', 'S2'].map((name) => sampleRecord(name, '', { choices: { other: 'a' } }));
  expect(summaryText(lot)).toMatch(/The samples agree on the 1 of \d open and expected points/);
});
