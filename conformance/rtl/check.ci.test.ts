import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { effort } from '../../spec/testing/effort.ts';
import { segcheck } from '../cli/testing/segcheck.ts';
import { scratch } from '../dut/testing/scratch.ts';
import { packageFile } from '../node/package-file.ts';
import { compile } from './testing/simulate.ts';

async function check(chip, top, plusArgs, ...options) {
  const dut = `exec:vvp -n "${compile(top)}" ${plusArgs}`;
  const { code, stdout } = await segcheck([
    'check',
    chip,
    '--dut',
    dut,
    '--seed',
    '1',
    '--json',
    '-',
    '--no-failures',
    ...options,
  ]);
  return { code, ...JSON.parse(stdout) };
}

describe('segcheck check on RTL', () => {
  it.each([
    ['vk1624', 'examples/rtl/vk1624_tb.v', effort('quick', 'standard')],
    ['vk1629d', 'conformance/rtl/testing/vk1629d_tb.v', 'quick'],
    ['vk16d32aq', 'conformance/rtl/testing/vk16d32aq_tb.v', 'quick'],
    ['vk1q60', 'conformance/rtl/testing/vk1q60_tb.v', 'quick'],
  ])('passes a %s', async (chip, top, level) => {
    expect(await check(chip, top, '', '--level', level)).toMatchObject({ code: 0, verdict: 'pass', complete: true });
  });

  it.each([
    ['mode-keeps-display', 'mode.change-blanks'],
    ['cut-byte-lingers', 'frame.cut-byte'],
    ['linear-duty', 'brightness.duty'],
    ['seg12-in-every-mode', 'mode.layout'],
  ])('fails the example with +bug=%s', async (bug, rule) => {
    // The lingering byte breaks another rule first, so that run must go on after its first failure.
    const options = ['--level', 'quick', ...(bug === 'cut-byte-lingers' ? [] : effort(['--bail'], []))];
    const { code, findings } = await check('vk1624', 'examples/rtl/vk1624_tb.v', `+bug=${bug}`, ...options);
    expect(code).toBe(1);
    expect(findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule)).toContain(rule);
  });

  it('runs the commands of docs/rtl.md, under Icarus and Verilator', () => {
    const path = scratch();
    for (const folder of ['conformance', 'examples']) symlinkSync(packageFile(folder), path(folder));
    const page = readFileSync(packageFile('docs/rtl.md'), 'utf8');
    const lines = [...page.matchAll(/```shell\n(.*?)\n```/gs)].flatMap(([, block]) => block.split('\n'));
    expect(lines.join('\n')).toMatch(/^iverilog .*^verilator /ms);
    const main = `"${process.execPath}" "${packageFile('dist/conformance/cli/main.js')}"`;
    const check = `${main} check`;
    const program = effort(`${check} --level quick`, check);
    for (const line of lines) {
      const options = { shell: true, cwd: path('.'), encoding: 'utf8' };
      const { status, stdout, stderr } = spawnSync(
        line.replace(/^segcheck check/, program).replace(/^segcheck/, main),
        options,
      );
      expect(status, `${line}\n${stdout}${stderr}`).toBe(line.endsWith('# exit 1') ? 1 : 0);
    }
  });
});
