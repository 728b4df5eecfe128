import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, it, vi } from 'vitest';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { EXHAUSTIVE, effort } from '../../../spec/testing/effort.ts';
import { packageFile } from '../../node/package-file.ts';
import { DESIGNS, edited, prove, proveWords } from '../../rtl/proof/testing/designs.ts';
import { segcheck } from '../testing/segcheck.ts';

const USUAL = ['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60'];

function unproved({ rules }: ChipRecord): string[] {
  const required = rules.filter(({ grade, kind }) => grade === 'required' && kind === 'functional');
  return required.filter(({ proved }) => !proved).map(({ id }) => id);
}

afterEach(() => vi.unstubAllEnvs());

describe('a conforming design', () => {
  it.each(Object.entries(DESIGNS).filter(([name]) => effort(USUAL.includes(name), true)))(
    'is proved a %s, but for its keys and its current',
    async (name, design) => {
      const { code, record } = await prove(design);
      const ofCurrent = name === 'vk16d32aq' ? ['current.full-scale', 'brightness.order', 'power.defaults'] : [];
      expect(code).toBe(0);
      expect(unproved(record).filter((id) => !id.startsWith('keys.'))).toEqual(ofCurrent);
      expect(record.rules.filter(({ id, status }) => id.startsWith('keys.') && status !== 'untested')).toEqual([]);
      expect(record.complete).toBe(unproved(record).length === 0);
    },
  );

  it('has only its data line proved when it leaves out the LED ports', async () => {
    const edit = [
      'output [8:1] seg_on,\n    output [4:1] grid_on\n);',
      'output spare\n);\nwire [8:1] seg_on, grid_on;',
    ] as const;
    const { code, record } = await prove(edited(DESIGNS.vk1q60, tempFolder().folder, [edit]));
    expect(code).toBe(0);
    expect(record.rules.filter(({ proved }) => proved).map(({ id }) => id)).toEqual(['bus.ack', 'bus.out-of-turn']);
    expect(record.rules.find(({ id }) => id === 'ram.map')?.reason).toBe('the design has no seg_on and grid_on');
  });
});

describe('a counterexample', () => {
  it('is shrunk, saved and replayed, from a folder with a space in its name', async () => {
    const { path } = tempFolder();
    mkdirSync(path('my rtl'));
    const design = { ...edited(DESIGNS.vk1624, path('my rtl'), []), params: { BUG: 5 } };
    const { code, stdout } = await segcheck([
      ...proveWords(design),
      '--jobs',
      '1',
      '--bail',
      '--failures',
      path('failures'),
    ]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/ \[0xC. 0x3A 0xC5 0x7E\]/);
    expect(stdout).toContain('Parameters overridden: BUG=5.');
    const [stream = '', waveform] = readdirSync(path('failures')).sort();
    expect(waveform).toMatch(/\.vcd$/);
    const [, chip = '', ...rest] = proveWords(design);
    expect((await segcheck(['replay', chip, path(`failures/${stream}`), ...rest])).code).toBe(1);
  });

  it.runIf(EXHAUSTIVE)('is no verdict when the simulation does not confirm it', async () => {
    const hidden =
      "`ifdef SYNTHESIS\nwire spoilt = command == 8'h6C && shifter == 8'h5B;\n`else\nwire spoilt = 0;\n`endif\n//";
    const design = edited(DESIGNS.vk1q60, tempFolder().folder, [['wire spoilt =', hidden]]);
    const { code, record } = await prove(design);
    expect(code).toBe(3);
    expect(record.findings).toEqual([]);
    expect(record.error?.message).toMatch(/the simulation does not confirm it: .*0x6C 0x5B/);
    expect(unproved(record)).toContain('ram.map');
  });
});

describe('a proof that does not finish', () => {
  it('is undecided at --time, with the depth and what to try', async () => {
    const { code, record } = await prove(DESIGNS.vk1624, '--time', '0');
    expect(code).toBe(3);
    expect(record.rules.filter(({ status }) => status !== 'untested')).toEqual([]);
    expect(record.error?.message).toMatch(/undecided after 0 s, at depth 0.*--param/);
  });

  it.runIf(existsSync('/proc/self'))('ends its children and removes its files on Ctrl-C', async () => {
    const { folder } = tempFolder();
    const words = [packageFile('dist/conformance/cli/main.js'), ...proveWords(DESIGNS.vk16d32aq), '--no-failures'];
    const child = spawn(process.execPath, words, { env: { ...process.env, TMPDIR: folder }, stdio: 'ignore' });
    const exit = once(child, 'exit');
    const provers = (): string[] =>
      readdirSync('/proc').filter((pid) => {
        try {
          return (
            readlinkSync(`/proc/${pid}/cwd`).startsWith(folder) && readFileSync(`/proc/${pid}/cmdline`).includes('pdr')
          );
        } catch {
          return false;
        }
      });
    while (child.exitCode === null && provers().length === 0) await sleep(100);
    child.kill('SIGINT');
    expect((await exit)[0]).toBe(3);
    expect([provers(), readdirSync(folder)]).toEqual([[], []]);
  });
});

describe('bad input', () => {
  const PORTS =
    'input reset_n, input tick, input stb, input clk, input data_in, output [14:1] seg_on, output [7:1] grid_on';

  it.each([
    ['a syntax error', `module m(${PORTS});\nwire wire;\nendmodule`, [], /Yosys cannot read the design:\n.*m\.v:2/],
    ['another top', 'module other; endmodule', [], /the files have no module m/],
    ['an unknown parameter', `module m(${PORTS}); endmodule`, ['--param', 'N=1'], /has no parameter N/],
    ['a missing bus pin', 'module m(input clk, input data_in, output y); assign y = clk; endmodule', [], /lacks stb/],
    ['a loop', `module m(${PORTS}); wire a = !(a && clk); assign seg_on = a; endmodule`, [], /combinational loop/],
    ['a pad', `module m(${PORTS});\nassign seg_on = clk ? 1 : 14'bz; endmodule`, [], /m\.v:2.*tri-state/],
  ])('names %s', async (_, source, options, message) => {
    const { code, stderr } = await segcheck([
      'prove',
      'vk1624',
      tempFolder().save('m.v', source),
      '--top',
      'm',
      ...options,
    ]);
    expect(stderr).toMatch(message);
    expect(code).toBe(2);
  });

  it('names a missing file, and a missing Yosys', async () => {
    expect((await segcheck(['prove', 'vk1624', 'nowhere.v', '--top', 'm'])).stderr).toContain(
      'cannot read "nowhere.v"',
    );
    vi.stubEnv('PATH', tempFolder().folder);
    const { code, stderr } = await segcheck(proveWords(DESIGNS.vk1624));
    expect([code, stderr]).toEqual([2, expect.stringContaining('install yosys')]);
  });
});
