import { expect, it } from 'vitest';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { segcheck } from '../../cli/testing/segcheck.ts';
import { edited, prove, proveWords } from './testing/designs.ts';
import { FAULTS } from './testing/faults.ts';

const SAMPLE = /scan skips|code 0|value beside|one data byte|acts as a command|wraps/;

it('has at least 40 faults, each of which finds its place in the source', () => {
  for (const { design, edits } of FAULTS) edited(design, tempFolder().folder, edits);
  expect(FAULTS.length).toBeGreaterThanOrEqual(40);
});

it.each(
  effort(
    FAULTS.filter(({ name }) => SAMPLE.test(name)),
    FAULTS,
  ),
)('refutes $name', async ({ design, edits, shows }) => {
  const faulty = edited(design, tempFolder().folder, edits);
  const { code, record } = await prove(faulty, '--bail');
  expect(code).toBe(1);
  const kinds = record.findings.map(({ divergence }) => divergence?.kind);
  // A fault of the bus can also leave the picture wrong, and that is looked for first.
  expect(kinds.some((kind) => kind === shows || (shows === 'ack' && kind === 'lit'))).toBe(true);
  const [, chip = '', ...rest] = proveWords(faulty);
  const saved = tempFolder().save('found.stream', record.findings[0]?.stream);
  expect((await segcheck(['replay', chip, saved, ...rest, '--no-shrink'])).code).toBe(1);
  const failed = record.rules.filter(({ status }) => status === 'fail');
  expect(failed.map(({ proved }) => proved)).toContain(false);
  expect(record.rules.find(({ id }) => id === 'bus.ack')?.proved && shows === 'ack').toBeFalsy();
});
