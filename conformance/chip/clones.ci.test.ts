import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { builtinSpec } from '../../spec/builtin.ts';
import { parseStream } from '../../spec/bus/parse.ts';
import { createDut } from '../node/create-dut.ts';
import { checkSpec } from './check.ts';
import { replaySpec } from './replay.ts';

const CLONE = '../shared/clones/clone.mjs';
const SEEDS = Array.from({ length: 6 }, (_, seed) => seed + 1);
const clones = execFileSync('node', [CLONE], { encoding: 'utf8' })
  .trim()
  .split('\n')
  .map((line) => line.split(' '));
const address = (chip, name) => `exec:node ${CLONE} ${chip} ${name}`;

it('has clones of both kinds', () => {
  expect(new Set(clones.map(([, , verdict]) => verdict))).toEqual(new Set(['pass', 'fail']));
});

describe.each(clones)('%s %s', (chip, name, verdict) => {
  const spec = builtinSpec(chip);

  it(`gets the verdict ${verdict} on ${SEEDS.length} seeds`, async () => {
    const signatures = new Set();
    for (const seed of SEEDS) {
      const record = await checkSpec(spec, { createDut, dut: address(chip, name), seed });
      expect(record.verdict, `seed ${seed}`).toBe(verdict);
      signatures.add(record.findings.map(({ signature }) => signature).join());
      if (verdict === 'fail') continue;
      expect(record).toMatchObject({ complete: true, findings: [] });
      expect(record.stats.benchSeconds).toBeLessThanOrEqual(180);
    }
    expect(signatures.size).toBe(1);
  });

  if (verdict === 'fail') {
    it('has one short counterexample, which fails there and passes on the plain clone', async () => {
      const { findings } = await checkSpec(spec, { createDut, dut: address(chip, name), seed: 1 });
      expect(findings).toMatchObject([{ severity: 'error', minimal: true }]);
      const stream = parseStream(findings[0].stream);
      expect(stream.filter(({ kind }) => kind === 'bus').length).toBeLessThanOrEqual(6);
      expect((await replaySpec(spec, stream, { createDut, dut: address(chip, name) })).findings[0].rule).toBe(
        findings[0].rule,
      );
      expect((await replaySpec(spec, stream, { createDut, dut: address(chip, 'plain') })).verdict).toBe('pass');
    });
  }
});
