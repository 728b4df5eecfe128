import { expect, it } from 'vitest';
import { decideVerdict } from './verdict.ts';

const failure = { severity: 'error' };
const lost = { message: 'the link closed' };

it.each([
  ['nothing is found', {}, 'pass'],
  ['nothing is observed', { observed: false }, 'error'],
  ['there is a failure', { findings: [failure] }, 'fail'],
  ['there is a warning', { findings: [{ severity: 'warning' }] }, 'pass'],
  ['a strict run has a warning', { findings: [{ severity: 'warning' }], strict: true }, 'fail'],
  ['a strict run has a note', { findings: [{ severity: 'note' }], strict: true }, 'pass'],
  ['the failure is waived', { findings: [{ ...failure, waived: 'known' }] }, 'pass'],
  ['the link is lost', { error: lost }, 'error'],
  ['the link is lost after a failure', { findings: [failure], error: lost }, 'fail'],
  ['the link is lost after a waived failure', { findings: [{ ...failure, waived: 'known' }], error: lost }, 'error'],
  ['Ctrl-C follows a failure', { findings: [failure], error: { ...lost, interrupted: true } }, 'error'],
])('the verdict when %s', (_, evidence, verdict) => {
  expect(decideVerdict({ findings: [], strict: false, observed: true, ...evidence })).toBe(verdict);
});
