import type { ChipRecord } from '../record/chip-record.ts';
import { chipRecord, failingRecord, finding, rule } from './records.ts';

const untested = [rule('ram.mapping', { status: 'untested' }), rule('mode.change-blanks')];
const RUNS = {
  pass: () => chipRecord(),
  fail: () => failingRecord(),
  incomplete: () => chipRecord({ complete: false, rules: untested }),
  empty: () =>
    chipRecord({
      verdict: 'error',
      complete: false,
      error: { message: 'no chip' },
      rules: untested.map((each) => ({ ...each, status: 'untested' })),
    }),
  'cut-fail': () =>
    failingRecord([finding()], { verdict: 'error', complete: false, error: { message: 'stop', interrupted: true } }),
};

/** The runs that `segcheck lot` would save for a script such as "A:fail B A", in which a bare id passes. */
export function lotRuns(script: string, changes: (at: number) => Partial<ChipRecord> = () => ({})): ChipRecord[] {
  return script.split(' ').map((step, at) => {
    const [sample = '', result = 'pass'] = step.split(':');
    const { labels, ...rest } = changes(at);
    const startedAt = new Date(Date.UTC(2026, 2, 1, 10, at)).toISOString();
    const run = { command: 'certify', lotRun: at + 1, startedAt, labels: { sample, ...labels } } as const;
    return { ...RUNS[result as keyof typeof RUNS](), ...run, ...rest };
  });
}

/** A script of this many parts that pass. */
export function goodParts(count: number): string {
  return Array.from({ length: count }, (_, at) => `P${at + 1}`).join(' ');
}
