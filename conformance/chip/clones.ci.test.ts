import { execFileSync } from 'node:child_process';
import { beforeAll, describe, expect, it } from 'vitest';
import { builtinSpec } from '../../spec/builtin.ts';
import { parseStream } from '../../spec/bus/parse.ts';
import { effort } from '../../spec/testing/effort.ts';
import { createDut } from '../node/create-dut.ts';
import { checkSpec } from './check.ts';
import { replaySpec } from './replay.ts';

const CLONE = '../shared/clones/clone.mjs';
const clones = execFileSync('node', [CLONE], { encoding: 'utf8' })
  .trim()
  .split('\n')
  .map((line) => line.split(' '));
const address = (chip, name) => `exec:node ${CLONE} ${chip} ${name}`;

it('has clones of both kinds', () => {
  expect(new Set(clones.map(([, , verdict]) => verdict))).toEqual(new Set(['pass', 'fail']));
});

describe.each(clones.map((clone, nth) => [...clone, nth]))('%s %s', (chip, name, verdict, nth) => {
  const spec = builtinSpec(chip);
  // A second seed shows that a signature does not depend on the seed, and a few of the failing clones suffice for that.
  const seeds = effort(verdict === 'fail' && nth % 3 === 0 ? 2 : 1, 20);
  const records = [];

  beforeAll(async () => {
    for (let seed = 1; seed <= seeds; seed++)
      records.push(await checkSpec(spec, { createDut, dut: address(chip, name), seed }));
  });

  it(`gets the verdict ${verdict}, with the same signatures on every seed`, () => {
    for (const record of records) {
      expect(record.verdict, `seed ${record.seed}`).toBe(verdict);
      if (verdict === 'fail') continue;
      expect(record).toMatchObject({ complete: true, findings: [] });
      expect(record.stats.benchSeconds).toBeLessThanOrEqual(180);
    }
    expect(new Set(records.map(({ findings }) => findings.map(({ signature }) => signature).join())).size).toBe(1);
  });

  if (verdict === 'fail') {
    it('has one short counterexample, which fails there and passes on the plain clone', async () => {
      const [{ findings }] = records;
      expect(findings).toMatchObject([{ severity: 'error', minimal: true }]);
      const stream = parseStream(findings[0].stream);
      const replay = (clone) => replaySpec(spec, stream, { createDut, dut: address(chip, clone) });
      expect(stream.filter(({ kind }) => kind === 'bus').length).toBeLessThanOrEqual(6);
      expect((await replay(name)).findings[0].rule).toBe(findings[0].rule);
      expect((await replay('plain')).verdict).toBe('pass');
    });
  }
});
