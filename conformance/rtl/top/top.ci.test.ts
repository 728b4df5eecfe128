import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { effort } from '../../../spec/testing/effort.ts';
import { segcheck } from '../../cli/testing/segcheck.ts';
import { scratch } from '../../dut/testing/scratch.ts';
import { packageFile } from '../../node/package-file.ts';

const VK1Q60 = packageFile('examples/rtl/vk1q60_top.v');
const SAMPLED = ['vk1629d', packageFile('conformance/rtl/testing/vk1629d_sampled.v'), '--top', 'vk1629d_sampled'];

async function judge(command, ...args) {
  const more =
    command === 'check' ? ['--level', 'quick', ...(args.includes('--failures') ? [] : ['--no-failures'])] : [];
  const { code, stdout, stderr } = await segcheck([command, ...args, ...more, '--seed', '1', '--json', '-']);
  const record = stdout ? JSON.parse(stdout) : { rules: [], findings: [] };
  const status = Object.fromEntries(record.rules.map((rule) => [rule.id, rule.status]));
  return { code, stderr, ...record, status, failed: record.findings.map(({ rule }) => rule) };
}

/** The example VK1Q60, edited, in a folder with a space in its name. */
function edited(...edits: [string | RegExp, string][]) {
  const edit = (source, [from, to]) => {
    expect(source).toMatch(from);
    return source.replace(from, to);
  };
  return [
    'vk1q60',
    scratch({ 'my chip.v': edits.reduce(edit, readFileSync(VK1Q60, 'utf8')) })('my chip.v'),
    '--top',
    'vk1q60_top',
  ];
}

function stubEnv(name, value) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

describe('segcheck check on a top module', () => {
  it('passes the two-wire example, with its times judged, whatever it prints', async () => {
    const chatty = edited([
      '  reg [7:0] shifter;',
      '  reg [7:0] shifter;\n  always @(posedge reset_n) $display("ok up");',
    ]);
    const { code, complete, status } = await judge('check', ...chatty, '--tick', '8kHz', '--strict');
    const timed = { 'scan.period': 'pass', 'timing.hold': 'pass', 'timing.power-on': 'pass' };
    expect({ code, complete, ...status }).toMatchObject({ code: 0, complete: true, ...timed });
  });

  it('passes a design with one clock, long synchronisers and a long reset, and leaves its timing untested', async () => {
    const params = ['STAGES=3', 'START_TICKS=2500'].flatMap((each) => ['--param', each]);
    const { code, complete, status, caveats } = await judge('check', ...SAMPLED, ...params, '--simulator', 'icarus');
    expect({ code, complete, timing: status['timing.setup'] }).toEqual({ code: 0, complete: true, timing: 'untested' });
    expect(caveats).toContain('These parameters were overridden: STAGES=3, START_TICKS=2500.');
  });

  it('turns to Verilator for a scan counter with no reset', async () => {
    stubEnv('MAKEFLAGS', 'OPT_FAST=-O0 OPT_GLOBAL=-O0');
    const vcd = scratch()('run.vcd');
    const stream = '[0x40] [0xC0 0x3F 0x00:15] [0x8F]; look';
    const { code, caveats } = await judge(
      'replay',
      'vk1629d',
      stream,
      ...SAMPLED.slice(1),
      '--param',
      'RESETS_SCAN=0',
      '--vcd',
      vcd,
    );
    expect({ code, first: caveats[0] }).toEqual({ code: 0, first: expect.stringContaining('Verilator') });
    expect(readFileSync(vcd, 'utf8')).toContain('sixteenth');
  });

  it('gives no verdict on such a counter under Icarus, and names it', async () => {
    const unreset = edited([/if \(!reset_n\) \{slot, sixteenth\} <= 0;\s+else /, '']);
    const { code, error, findings } = await judge('check', ...unreset, '--simulator', 'icarus');
    expect({ code, findings }).toEqual({ code: 3, findings: [] });
    expect(error.message).toMatch(/stay unknown: .*sixteenth.*Verilator/);
  });

  it('waits for a debounce of many scans, unless --tick says that it is too long', async () => {
    const stream = '[0x8F]; keys KS2+K1; wait 200000; [0x42 r r r r]';
    const slow = ['vk1629d', stream, ...SAMPLED.slice(1), '--param', 'DEBOUNCE_TICKS=20000'];
    const { code, caveats } = await judge('replay', ...slow);
    expect({ code, caveats: caveats.join() }).toEqual({ code: 0, caveats: expect.stringContaining('more ticks') });
    expect((await judge('replay', ...slow, '--tick', '32kHz')).failed).toEqual(['keys.single']);
  });

  it('gives no verdict on keys that never answer, as no tick says how long to wait', async () => {
    const { code, error, findings } = await judge('check', ...edited(['if (held)', 'if (0)']), '--simulator', 'icarus');
    expect({ code, findings, error }).toMatchObject({
      code: 3,
      findings: [],
      error: { message: expect.stringContaining('Give --tick') },
    });
  });

  it('starts an always @* block that reads only the keys', async () => {
    const decoded = edited(
      ['line != 7 && keys[', 'line != 7 && copied['],
      ['  // Each tick tries', '  reg [127:0] copied;\n  always @* copied = keys;\n  // Each tick tries'],
      ['if (held)', 'if (held !== 0)'],
    );
    expect((await judge('replay', 'vk1q60', '[0x48 0x01]; wait 200000; [0x4F r]', ...decoded.slice(1))).code).toBe(0);
  });

  it('saves the waveform of the failing stream alone, and a replay that fails too', async () => {
    const path = scratch();
    const design = [VK1Q60, '--top', 'vk1q60_top', '--param', 'BUG=1'];
    const { code, findings } = await judge('check', 'vk1q60', ...design, '--bail', '--failures', path('out'));
    const saved = path(`out/vk1q60-bus.ack-${findings[0].signature}`);
    expect({ code, replay: findings[0].replay }).toEqual({
      code: 1,
      replay: expect.stringContaining('--top vk1q60_top --param BUG=1'),
    });
    const vcd = readFileSync(`${saved}.vcd`, 'utf8');
    const [, clk] = /\$var wire 1 (\S+) clk /.exec(vcd);
    // It rises in two power cycles, for eight bits and their ACK, and for the STOP. The first entry is its level at the start.
    expect(vcd.split('\n').filter((line) => line === `1${clk}`)).toHaveLength(1 + 2 + 9 + 1);
    expect((await judge('replay', 'vk1q60', `${saved}.stream`, ...design)).failed).toEqual(['bus.ack']);
  });

  it.each([
    [
      'two grids that overlap',
      ["? 4'd1 << slot :", "? 4'd1 << slot | (sixteenth == 1 ? 4'd1 << slot - 2'd1 : 4'd0) :"],
      /^ram\./,
    ],
    [
      'one grid with another duty',
      ['sixteenth <= width', 'sixteenth <= width - (slot == 2 && width > 1)'],
      /^brightness.even$/,
    ],
    ['an unknown bit in a key byte', ["{2'b01, place}", "{2'bx1, place}"], /^keys.single$/],
  ])('fails %s', async (_, edit, rule) => {
    expect((await judge('check', ...edited(edit), '--bail')).failed).toEqual([expect.stringMatching(rule)]);
  });

  it('fails a scan that is too slow at the tick given, and a design that keeps the line after a read', async () => {
    expect((await judge('check', ...edited(), '--tick', '3kHz', '--bail')).failed).toEqual(['scan.period']);
    const kept = await judge(
      'replay',
      'vk1629d',
      '[0x8F]; wait 20000; [0x42 r]; wait 1000',
      ...SAMPLED.slice(1),
      '--param',
      'BUG=keeps-line',
    );
    expect(kept.failed).toEqual(['bus.out-of-turn']);
  });

  it('fails a design that pulls the idle line low for one tick', async () => {
    const twitch = '  assign data_low = pulls || stopped && key[6] && {slot, sixteenth} == 9;\n  // Each tick tries';
    const design = edited(
      ['output reg data_low', 'output data_low'],
      [/data_low(?=[ }]+<=)/g, 'pulls'],
      ['  // Each tick tries', twitch],
      ['  reg [7:0] shifter;', '  reg [7:0] shifter;\n  reg pulls;'],
    );
    const { failed, caveats } = await judge(
      'replay',
      'vk1q60',
      '[0x48 0x01]; keys KS1+GRID1; wait 50000',
      ...design.slice(1),
    );
    expect({ failed, caveats: caveats.join() }).toEqual({
      failed: ['bus.out-of-turn'],
      caveats: expect.not.stringContaining('quicker'),
    });
  });

  it.each([
    ['with', []],
    [
      'without',
      [
        ['    input reset_n,\n', ''],
        ['  localparam [7:0] CONF', '  reg reset_n = 1;\n  initial #5 reset_n = 0;\n  initial #9 reset_n = 1;\n$&'],
      ],
    ],
  ])(
    'keeps a write that a failure needs, though the RAM holds it from an earlier trial, %s a reset',
    async (_, edits) => {
      const pull = "data_low <= state == WRITING && clocks == 2 && ram[3] === 8'hFF;";
      const design = edited(['data_low <= 0;', pull], ...edits).slice(1);
      const { findings, caveats } = await judge('replay', 'vk1q60', '[0x48 0x01] [0x6E 0xFF] [0x48 0x31]', ...design);
      expect(findings).toMatchObject([{ rule: 'bus.out-of-turn', stream: expect.stringContaining('[0x6E 0xFF]') }]);
      expect(caveats.join()).not.toContain('quicker');
    },
  );

  it('takes a z on data_low for no pull', async () => {
    const floating = edited(
      ['output reg data_low', 'output data_low'],
      [/data_low(?=[ }]+<=)/g, 'pulls'],
      ['  localparam [7:0] CONF', "  reg pulls;\n  assign data_low = pulls ? 1'b1 : 1'bz;\n$&"],
    );
    const args = ['[0x68 0x3F] [0x48 0x01]; look', ...floating.slice(1), '--simulator', 'icarus'];
    expect((await judge('replay', 'vk1q60', ...args)).code).toBe(0);
  });

  it("keeps a design's own time unit under Verilator", async () => {
    stubEnv('MAKEFLAGS', 'OPT_FAST=-O0 OPT_GLOBAL=-O0');
    const oscillating = edited(
      ['1ns / 1ns', '1us / 1ns'],
      [/ {4}input tick,.*\n/, ''],
      ['  localparam [7:0] CONF', '  reg tick = 0;\n  always #62.5 tick = !tick;\n$&'],
    );
    const args = ['[0x68 0x3F] [0x48 0x01]; look', ...oscillating.slice(1), '--simulator', 'verilator'];
    expect(await judge('replay', 'vk1q60', ...args)).toMatchObject({ code: 0, status: { 'scan.period': 'pass' } });
  });

  it('measures what a late ACK needs, and saves the trial', async () => {
    const path = scratch();
    const late = edited(
      ['output reg data_low', 'output data_low'],
      [/data_low(?=[ }]+<=)/g, 'pulls'],
      ['  localparam [7:0] CONF', '  reg pulls;\n  assign #150 data_low = pulls;\n  localparam [7:0] CONF'],
    );
    const { code, findings, timing } = await judge(
      'check',
      ...late,
      '--tick',
      '8kHz',
      '--bail',
      '--failures',
      path('.'),
    );
    const { worstNs, uncertaintyNs } = timing.find(({ rule }) => rule === 'timing.clock-low');
    expect({ code, brackets: worstNs > 150 && worstNs - uncertaintyNs <= 151 }).toEqual({ code: 1, brackets: true });
    expect(existsSync(path(`vk1q60-timing.clock-low-${findings[0].signature}.vcd`))).toBe(true);
  });

  it('runs again with patience when the pace that it guessed was too quick', async () => {
    // The picture follows the settings only at every third frame, which the measured frame does not show.
    const lazy = edited([
      '  wire shows = settings[0]',
      "  reg [7:0] late, frames;\n  always @(posedge slot[1] or negedge reset_n)\n    if (!reset_n) {late, frames} <= 0;\n    else {late, frames} <= frames == 2 ? {settings, 8'd0} : {late, frames + 8'd1};\n  wire shows = late[0]",
    ]);
    const stream = `[0x68 0x3F] ${'[0x48 0x01]; look; [0x48 0x00]; look; '.repeat(4)}`;
    const { code, caveats } = await judge('replay', 'vk1q60', stream, ...lazy.slice(1));
    expect({ code, first: caveats[0] }).toEqual({ code: 0, first: expect.stringContaining('16000 Hz on tick') });
  });

  it('leaves untested what a port that is left out would show', async () => {
    const mute = edited(
      ['    output reg data_low,\n', ''],
      ['  localparam [7:0] CONF', '  reg data_low;\n  localparam [7:0] CONF'],
    );
    const { code, complete, status } = await judge('check', ...mute);
    expect({ code, complete, ...status }).toMatchObject({
      code: 0,
      complete: false,
      'ram.map': 'pass',
      'bus.ack': 'untested',
      'keys.single': 'untested',
    });
  });

  it.each([
    [[], ['--param', 'BUGS=1'], /no parameter BUGS\. Did you mean/],
    [[['endcase', 'endcas']], [], /Icarus Verilog cannot build.*my chip.v:\d+.*Verilator cannot build/s],
    [[['module vk1q60_top', 'module other']], ['--simulator', 'icarus'], /vk1q60_top/],
    ...effort([], [[[], ['--param', 'BUGS=1', '--simulator', 'verilator'], /BUGS/]]),
  ])('refuses a design with %j and %j', async (edits, args, message) => {
    expect(await judge('check', ...edited(...edits), ...args)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });

  it('says what to install', async () => {
    const design = edited();
    stubEnv('PATH', '');
    expect((await judge('check', ...design)).stderr).toContain('install iverilog or verilator');
  });
});
