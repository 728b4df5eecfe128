import { describe, expect, it } from 'vitest';
import { readWaivers } from '../../conformance/node/record-files.ts';
import { withBaseline } from '../diff/with-baseline.ts';
import { chipRecord, failingRecord, finding, rule, WAIVER } from '../testing/records.ts';
import { tempFolder } from '../testing/temp-folder.ts';
import { applyWaivers } from './apply-waivers.ts';

function outcome(record, waiver = WAIVER) {
  const [{ verdict, rules, waivers }] = applyWaivers([record], [waiver]);
  return [verdict, rules.at(-1).status, waivers?.[0].state];
}

const untested = [rule('mode.change-blanks', { status: 'untested' })];
const warning = finding({ severity: 'warning', signature: 'other' });
const lost = { message: 'the link closed' };

it.each([
  ['its failure', failingRecord(), ['pass', 'waived', 'applied']],
  ['another failure of its rule', failingRecord([finding({ signature: 'other' })]), ['fail', 'fail', 'stale']],
  ['both', failingRecord([finding(), finding({ signature: 'other' })]), ['fail', 'fail', 'applied']],
  ['its failure and a warning', failingRecord([finding(), warning]), ['pass', 'waived', 'applied']],
  ['the same, strictly', failingRecord([finding(), warning], { strict: true }), ['fail', 'fail', 'applied']],
  ['its failure and a lost link', failingRecord([finding()], { error: lost }), ['error', 'waived', 'applied']],
  ['no failure', chipRecord(), ['pass', 'pass', 'stale']],
  ['its rule untested', chipRecord({ rules: untested }), ['pass', 'untested', 'unchecked']],
  ['no verdict', chipRecord({ verdict: 'error', error: lost }), ['error', 'pass', 'unchecked']],
])('a waiver on a run with %s', (_, record, expected) => {
  expect(outcome(record)).toEqual(expected);
});

it('holds only for the chip that it names', () => {
  expect(outcome(failingRecord(), { ...WAIVER, chip: 'VK1624' })).toEqual(['pass', 'waived', 'applied']);
  expect(outcome(failingRecord(), { ...WAIVER, chip: 'vk1q60' })).toEqual(['fail', 'fail', undefined]);
});

it('changes nothing when applied again', () => {
  const once = applyWaivers([failingRecord()], [WAIVER]);
  expect(applyWaivers(once, [WAIVER])).toEqual(once);
});

describe('a waiver with an expiry date', () => {
  const waivers = [{ ...WAIVER, expires: '2027-03-31' }];
  const on = (day, record = failingRecord()) => applyWaivers([record], waivers, day)[0];

  it('holds through its last day, and no longer', () => {
    expect(on('2027-03-31')).toMatchObject({ verdict: 'pass', waivers: [{ state: 'applied' }] });
    expect(on('2027-04-01')).toEqual({ ...failingRecord(), waivers: [{ ...waivers[0], state: 'expired' }] });
  });

  it('gives a saved record its failure back', () => {
    const [saved] = withBaseline([on('2027-01-01')], [chipRecord()], {});
    expect(on('2027-04-01', saved)).toEqual(on('2027-04-01'));
  });

  it('is a regression from a baseline that needed it, but not from one that accepts the failure', () => {
    const changesSince = (old) => withBaseline([on('2027-04-01')], [old], {})[0].baseline.changes;
    expect(changesSince(on('2027-01-01'))).toMatchObject([
      { regression: true, detail: expect.stringContaining('2027-03-31') },
    ]);
    expect(changesSince(failingRecord())).toMatchObject([{ kind: 'known-failure', regression: false }]);
  });

  it('leaves the failure to another waiver that still holds', () => {
    expect(applyWaivers([failingRecord()], [...waivers, WAIVER], '2027-04-01')[0].verdict).toBe('pass');
  });
});

describe('a waiver file', () => {
  const read = (content) => readWaivers(tempFolder().save('w.json', content));

  it('may have comments and trailing commas', async () => {
    expect(await read(`// ours\n{ "format": 1, "waivers": [${JSON.stringify(WAIVER)},] }`)).toEqual([WAIVER]);
  });

  it.each([
    [[WAIVER], 'is not a waiver file'],
    [{ format: 2, waivers: [] }, 'Update segcheck'],
    [{ format: '1', waivers: [] }, 'needs "format": 1'],
    [{ format: 1, waivers: ['x'] }, 'waiver 1: expected an object'],
    [{ format: 1, waivers: [WAIVER, { ...WAIVER, reason: ' ' }] }, 'waiver 2: "reason" must be text'],
    [{ format: 1, waivers: [{ rule: 'a', reason: 'b' }] }, '"signature" must be text'],
    [{ format: 1, waivers: [{ ...WAIVER, expires: '2027-02-30' }] }, '"expires" must be a date as YYYY-MM-DD'],
    [{ format: 1, waivers: [{ ...WAIVER, expires: '31/03/2027' }] }, '"expires" must be a date as YYYY-MM-DD'],
    [{ format: 1, waivers: [{ ...WAIVER, chips: 'a' }] }, /unknown field "chips".*chip/],
  ])('is refused as %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});
