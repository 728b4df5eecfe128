import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { recordHash } from '../record/record-text.ts';
import { briefLines } from '../summary/brief.ts';
import { concludeRuns } from '../summary/conclusion.ts';
import { summaryText } from '../summary/summary-text.ts';
import { goodParts, lotRuns } from '../testing/lots.ts';
import { chipRecord, finding, rule } from '../testing/records.ts';
import { ENGLISH } from '../wording/wording.ts';
import { CHINESE } from '../wording/zh.ts';
import { lotHash, lotOutcome, lotsOf } from './lot.ts';
import { lotWords } from './lot-wording.ts';
import { RunningTally } from './running-tally.ts';
import { tallyOf, yieldText } from './sample.ts';
import { levelSpreads, timingSpreads } from './spread.ts';
import { standingOut } from './standing-out.ts';

const lotOf = (script, changes?) => lotsOf(lotRuns(script, changes))[0];

describe('a part that was tested several times', () => {
  it.each([
    ['A A', 'conforms'],
    ['A:fail A', 'conforms'],
    ['A A:fail', 'fail'],
    ['A:fail A A:fail', 'fail'],
    ['A:empty A', 'conforms'],
    ['A A:empty', 'conforms'],
    ['A A:incomplete', 'conforms'],
    ['A:empty A:incomplete', 'uncertified'],
    ['A:fail A:empty', 'fail'],
    ['A:fail A:incomplete', 'fail'],
    ['A A:cut-fail', 'error'],
    ['A:cut-fail A', 'conforms'],
  ])('%s counts once, as %s, in whatever order the files come', (script, outcome) => {
    for (const runs of [lotRuns(script), lotRuns(script).reverse()]) {
      expect(lotsOf(runs)[0].samples).toMatchObject([{ id: 'A', outcome }]);
    }
  });

  it.each([{ seed: 1 }, { level: 'quick' }, { lotRun: undefined }])(
    'keeps its failure after a pass with %j',
    (other) => {
      const runs = lotRuns('A:fail A', (at) => (at === 1 ? other : {}));
      expect(summaryText(runs)).toMatch(/Lot report: Fail.*0 of 1[\s\S]*Also passed, but not on a later retest.*: A/);
    },
  );

  it('needs no excuse for a pass that came before its failure', () => {
    expect(summaryText(lotRuns('A A:fail'))).toMatch(/Failed: A\n {2}Tested more than once, and counted once: A\n/);
  });

  it('lists no rules for an empty socket, which also hides no limit of the parts that were tested', () => {
    const timing = rule('timing.setup', { kind: 'timing', status: 'untested' });
    const runs = lotRuns('A B:empty C', (at) => (at === 1 ? { device: null } : { rules: [rule('ram.map'), timing] }));
    const text = summaryText(runs);
    expect(text).toContain('The run ended early: no chip');
    expect(text).not.toContain('Untested:');
    expect(text).toMatch(/Lot report.*may be a program.*Timing limits outside the scope of this run: timing.setup/s);
  });

  it('still shows the failure that a retest replaced', () => {
    const text = summaryText(lotRuns('A:fail B A'));
    expect(text).toContain('A: Fail. 1 failure, in mode.change-blanks');
    expect(text).toContain('Yield: 2 / 2 (100%) · First-pass yield: 1 / 2 (50%)');
    expect(text).toContain('Failed at first, and passed on a retest: A');
    expect(text).not.toContain('· B:');
  });

  it('is one part with its worst result when the runs have no id', () => {
    const runs = lotRuns('A:fail B').map(({ labels: _labels, ...run }) => run);
    expect(summaryText(runs)).toMatch(/Lot report: Fail.*0 of 1[\s\S]*2 runs on one device have no sample id/);
  });
});

it('the running tally is the tally of the whole lot after every run', () => {
  const runs = lotRuns('A B:fail C:empty B C:fail A:empty D:incomplete A:fail');
  const running = new RunningTally(lotsOf(runs.slice(0, 2))[0].samples);
  for (let count = 3; count <= runs.length; count++) {
    running.add(runs[count - 1]);
    expect(running.tally).toEqual(tallyOf(lotsOf(runs.slice(0, count))[0].samples));
  }
  expect(running.tally).toEqual({ passed: 1, failed: 2, undecided: 1, recovered: 1 });
});

it('never rounds a yield up to 100%', () => {
  expect([yieldText(9999, 10_000), yieldText(0, 0)]).toEqual(['9999 / 10000 (99.9%)', '–']);
});

it.each([
  ['lot', { labels: { lot: 'L2' } }],
  ['part', { labels: { part: 'P2' } }],
  ['vendor', { labels: { vendor: 'V2' } }],
  ['chip', { chip: 'vk1629d' }],
  ['suite version', { suite: '9' }],
  ['spec', { spec: { ...chipRecord().spec, hash: 'ef'.repeat(32) } }],
])('keeps runs of another %s apart, and says so', (field, other) => {
  const runs = lotRuns('A A', (at) => ({ lotRun: 1, ...(at === 1 && other) }));
  expect(lotsOf(runs)).toHaveLength(2);
  expect(concludeRuns(runs, ENGLISH)).toMatchObject({
    title: 'Combined report',
    outcome: 'pass',
    because: expect.stringContaining(`2 different lots, which are kept apart: they differ in ${field}.`),
  });
  expect(briefLines(runs, ENGLISH).filter((line) => line.startsWith('Lot SHA-256'))).toHaveLength(2);
});

describe("a lot's hash", () => {
  const runs = lotRuns('A B:fail C B');

  it('is that of the sorted hashes of its runs, one a line', () => {
    const lines = runs.map((run) => `${recordHash(run)}\n`).sort();
    expect(lotHash(lotsOf(runs.toReversed())[0])).toBe(createHash('sha256').update(lines.join('')).digest('hex'));
  });

  it('changes when any run is dropped, even one that a retest replaced', () => {
    const hashes = runs.map((_, at) => lotHash(lotsOf(runs.toSpliced(at, 1))[0]));
    expect(new Set([lotHash(lotsOf(runs)[0]), ...hashes]).size).toBe(5);
  });

  it('is not needed to see a gap in the file', () => {
    expect(lotOutcome(lotsOf(runs)[0])).toBe('conforms');
    expect(summaryText(runs.toSpliced(1, 1))).toMatch(/Lot report: Not certified.*lacks 1 run/);
  });
});

it('gives the spread of each level and time over the runs that count', () => {
  const levels = [0.9, 0.4, 0.7, null, 0.1];
  const lot = lotOf('A B C D A', (at) => ({
    brightness: { unit: 'duty', points: [{ code: 3, observed: levels[at], min: 0.1, max: 0.5 }] },
    timing: [{ rule: 't', limitNs: 300, worstNs: 100 * at, uncertaintyNs: 0, outcome: at > 3 ? 'broken' : 'met' }],
  }));
  const [mean, deviation] = [expect.closeTo(0.4), expect.closeTo(0.3)];
  expect(levelSpreads(lot)).toMatchObject([{ samples: 3, lowest: 0.1, highest: 0.7, mean, deviation, outside: 1 }]);
  expect(timingSpreads(lot)).toMatchObject([{ samples: 4, lowest: 100, highest: 400, mean: 250, outside: 1 }]);
});

it('a warning that every part has makes none stand out, but one of its own does', () => {
  const warning = (signature) => finding({ severity: 'warning', signature });
  const lot = lotOf(`${goodParts(5)} F:fail`, (at) =>
    at < 5 ? { findings: [warning(at === 2 ? 'own' : 'all')] } : {},
  );
  expect(standingOut(lot).map(({ id }) => id)).toEqual(['P3', 'F']);
});

it('every Chinese label of a lot is Chinese, and has the figures of the English one', () => {
  const said = (value) =>
    typeof value === 'object'
      ? Object.values(value).flatMap(said)
      : [typeof value === 'function' ? value(11, 22, 33) : value];
  const figures = (text) => (text.match(/11|22|33/g) ?? []).sort();
  expect(said(lotWords(CHINESE)).filter((text) => !/\p{Script=Han}/u.test(text))).toEqual([]);
  expect(said(lotWords(CHINESE)).map(figures)).toEqual(said(lotWords(ENGLISH)).map(figures));
});
