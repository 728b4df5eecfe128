import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { effort } from '../../../spec/testing/effort.ts';
import { segcheck } from '../../cli/testing/segcheck.ts';
import { scratch } from '../../dut/testing/scratch.ts';
import { packageFile } from '../../node/package-file.ts';

const EXAMPLES = packageFile('examples/rtl');
const LEVEL = effort('quick', 'standard');

/** Writes the vectors, and gives a function that compiles them with Icarus and nothing of segcheck's, and runs them. */
async function written(...args: string[]) {
  const path = scratch();
  expect((await segcheck(['vectors', ...args, '--level', LEVEL, '--out', path('.')])).code).toBe(0);
  const run = (top, ...plusArgs) => {
    execFileSync('iverilog', ['-g2005', '-o', 'run.vvp', '-y', '.', '-y', EXAMPLES, top], { cwd: path('.') });
    const { status, stdout } = spawnSync('vvp', ['-n', 'run.vvp', ...plusArgs], { cwd: path('.'), encoding: 'utf8' });
    return `${status} ${stdout}`;
  };
  return { path, run };
}

describe('the test bench that plays the vectors', () => {
  it('passes the example VK1624 in its own top level, and fails each of its bugs', async () => {
    const { path, run } = await written('vk1624');
    const top = `${EXAMPLES}/vk1624_tb.v`;
    expect(run(top)).toMatch(/^0 PASS /);
    for (const bug of ['mode-keeps-display', 'cut-byte-lingers', 'linear-duty', 'seg12-in-every-mode']) {
      expect(run(top, `+bug=${bug}`), bug).toMatch(/^1 FAIL line \d+, in stream \d+: (GRID\d shows|the level is)/);
    }
    writeFileSync(path('cut.csv'), readFileSync(path('vectors.csv'), 'utf8').slice(0, 30_000));
    expect(run(top, '+vectors=cut.csv')).toMatch(/^1 NO VERDICT {2}the vectors end at line/);
    expect(run(top, '+vectors=missing.csv')).toMatch(/^1 NO VERDICT {2}cannot read/);
  });

  it('passes the example VK1Q60 in the top level that it is given, and fails each bug that a test can find', async () => {
    const { path, run } = await written(
      'vk1q60',
      `${EXAMPLES}/vk1q60_top.v`,
      '--top',
      'vk1q60_top',
      '--param',
      'BUG=0',
    );
    const source = readFileSync(path('segcheck_top.v'), 'utf8');
    const outcomes = [
      /^0 PASS /,
      /^1 FAIL.* an ACK slot/,
      /^1 FAIL.* at rank 8/,
      /^1 FAIL.* the code of a key/,
      /^1 FAIL.* shows/,
    ];
    for (const [bug, outcome] of outcomes.entries()) {
      writeFileSync(path('top.v'), source.replace('.BUG(0)', `.BUG(${bug})`));
      expect(run('top.v')).toMatch(outcome);
    }

    // The test bench finds a module in this folder before the example.
    const sound = readFileSync(`${EXAMPLES}/vk1q60_top.v`, 'utf8');
    const uneven = sound.replace('sixteenth <= width', 'sixteenth <= width - (slot == 2 && width > 1)');
    writeFileSync(path('vk1q60_top.v'), uneven);
    expect(run('segcheck_top.v')).toMatch(/^1 FAIL.* the duty is [\d.]+ on GRID3/);
  });
});
