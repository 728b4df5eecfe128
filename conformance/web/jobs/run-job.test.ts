import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { segcheck } from '../../cli/testing/segcheck.ts';
import { frame, program } from '../../cosim/run/testing/bit-bang.ts';
import { packageFile } from '../../node/package-file.ts';
import { chipInName, kindOf } from './files.ts';
import type { Job, LiveCommand, Results, Settings } from './job.ts';
import { runJob } from './run-job.ts';

const path = (name: string) => packageFile('examples', name);
const example = (name: string, as = basename(name)) => new File([readFileSync(path(name))], as);
const VCD = readFileSync(path('captures/vk1624.vcd'), 'utf8');

async function resultsOf(job: Job, commands: LiveCommand[] = [], onEach = (_: Results) => {}): Promise<Results> {
  const all: Results = {};
  await runJob(job, (results) => onEach(Object.assign(all, structuredClone(results))), commands);
  return all;
}
const capture = (file: File, settings: Settings = {}) => resultsOf({ kind: 'capture', file, settings });

it.each([
  ['capture', example('captures/vk1624.vcd')],
  ['capture', example('captures/desk.stream')],
  ['firmware', example('firmware/tm1637.hex', 'blink.txt')],
  ['firmware', new File(['damaged'], 'a.hex')],
  ['capture', new File(['40\nC0 06 5B\n8F\n'], 'bytes.hex')],
  ['records', example('records/vk1q60-faulty.json', 'record')],
  ['wiring', example('captures/desk-wiring.json')],
])('tells a file of kind %s', async (kind, file) => {
  expect(await kindOf(file)).toBe(kind);
});

it.each([
  ['VK1624 with a TM1638 library.vcd', 'vk1624'],
  ['vk1640b.sr', 'vk1640b'],
  ['bus.vcd', undefined],
])('takes the chip of %s to be %s', (name, chip) => {
  expect(chipInName(new File([], name))).toBe(chip);
});

describe('a capture', () => {
  it('gets the findings of the command line, and every edge and picture', async () => {
    const file = new File([gzipSync(readFileSync(path('captures/vk1624-buggy.vcd')))], 'bus.vcd.gz');
    const { record, recording } = await capture(file, { chip: 'vk1624' });
    const cli = JSON.parse(
      (await segcheck(['trace', 'vk1624', path('captures/vk1624-buggy.vcd'), '--json', '-'])).stdout,
    );
    expect([record?.findings, record?.frames]).toEqual([cli.findings, cli.frames]);
    expect(recording?.frames.map(({ picture }) => picture.text)).toEqual(['', '', '', '', '12.34']);
    expect(recording?.lines.reduce((edges, { times }) => edges + times.length - 1, 0)).toBe(cli.stats.edges);
  });

  it('keeps every picture of a history that is too long for the record', async () => {
    const frames = Array.from({ length: 700 }, (_, at) => `[0xC0 0x${(1 + (at % 100)).toString(16).padStart(2, '0')}]`);
    const { record, recording } = await capture(new File([`[0x40] [0x8F] ${frames.join('\n')}`], 'a'), {
      chip: 'tm1637',
    });
    expect(record?.display.historyCapped).toBe(true);
    expect(recording?.frames.slice(2).map(({ picture }) => picture.lit[0])).toEqual(
      frames.map((_, at) => 1 + (at % 100)),
    );
  });

  it('has its chip guessed from the traffic', async () => {
    expect((await capture(example('captures/desk.stream'))).chip).toBe('tm1650');
    const { chip, otherChips = [] } = await capture(new File([VCD], 'bus.vcd'));
    expect([chip, ...otherChips]).toContain('vk1624');
  });

  it('offers the channels when it cannot tell them, and takes the choice', async () => {
    // A second display, on three more channels, gets another brightness a millisecond later.
    const body = VCD.slice(VCD.indexOf('#0 '));
    const later = body
      .replace('#198000 1"', '#198000 0"')
      .replace(/^#(\d+)/gm, (_, ns) => `#${1e6 + Number(ns)}`)
      .replace(/(?<= [01])[!"#]/g, '$&2');
    const wires = ['!', '"', '#', '!2', '"2', '#2'].map((id, at) => `$var wire 1 ${id} D${at} $end`);
    const start = '$enddefinitions $end\n#0 1!2 1"2 1#2';
    const file = new File([['$timescale 1 ns $end', ...wires, start, body, later].join('\n')], 'bus.vcd');
    const { problem, pinChoices = [], channels, chip } = await capture(file);
    expect(chip).toBe('vk1624');
    expect(problem).toContain('cannot tell which');
    expect([pinChoices.map(({ CLK }) => CLK).sort(), channels?.length]).toEqual([['D0', 'D3'], 6]);
    expect((await capture(file, { pins: pinChoices[1] })).record?.verdict).toBe('pass');
  });

  it.each([
    [new File([], 'a.vcd'), {}, 'a.vcd is empty.'],
    [new File([VCD], 'a.vcd'), { deglitch: 'soon' }, '--deglitch: cannot read "soon"'],
    [new File([VCD], 'a.vcd'), { chip: 'tm1650', expect: '12345' }, '--expect asks for 5 digits'],
  ])('that is unusable says why', async (file, settings, message) => {
    expect(await capture(file, settings)).toMatchObject({ done: true, problem: expect.stringContaining(message) });
  });
});

it('a typed stream is also told request by request', async () => {
  const file = new File(['[0x40] [0xC5 0x01 0x02]'], 'typed');
  const { story, record } = await resultsOf({ kind: 'stream', file, settings: { chip: 'tm1637' } });
  expect(story).toBe((await segcheck(['explain', 'tm1637', await file.text()])).stdout.trimEnd());
  expect(record?.leanedOn.map(({ point }) => point)).toContain('burst.past-end');
});

it('a wiring is found from a moment in the middle', async () => {
  const settings = { chip: 'tm1650' };
  const history =
    (await capture(example('captures/desk.stream'))).recording?.frames.map(({ picture }) => picture) ?? [];
  const { suggestion } = await resultsOf({ kind: 'wiring', settings, text: '73.6', shown: history[9], history });
  const { record } = await capture(example('captures/desk.stream'), {
    ...settings,
    wiring: suggestion?.suggestedWiring,
  });
  expect(record?.display.readings?.map(({ text }) => text)).toEqual(['72.5', '73.6', '74.8', '91.0']);
});

describe('firmware', () => {
  it('has its chip guessed', async () => {
    const { record } = await resultsOf({
      kind: 'firmware',
      file: example('firmware/vk1624.hex', 'a.hex'),
      settings: {},
    });
    expect([record?.verdict, record?.stats.chipFrames]).toEqual(['pass', 4]);
  });

  it('with three wires and a fault is not taken for one with two', async () => {
    const file = example('firmware/vk1624-buggy.hex', 'a.hex');
    const { record, chip } = await resultsOf({ kind: 'firmware', file, settings: {} });
    expect([record?.chip, record?.source.pins]).toEqual([chip, expect.objectContaining({ STB: expect.any(String) })]);
  });

  it('with two displays has the pins of each offered', async () => {
    const hex = program(frame([0x40]), frame([0x80]), frame([0x40], 3), frame([0x44], 3), frame([0x80], 3));
    const job = { kind: 'firmware', file: new File([hex], 'a.hex'), settings: { chip: 'vk1624' } } as const;
    const { pinChoices = [] } = await resultsOf(job);
    expect(pinChoices.map(({ STB }) => STB)).toEqual(['D11', 'D10']);
    const { record } = await resultsOf({ ...job, settings: { ...job.settings, pins: pinChoices[1] } });
    expect(record?.stats.frames).toBe(2);
  });

  it('that is too large is refused before it is read', async () => {
    const file = Object.defineProperty(new File([], 'a.elf'), 'size', { value: 2 ** 27 });
    expect((await resultsOf({ kind: 'firmware', file, settings: {} })).problem).toContain('too large for AVR firmware');
  });

  it('runs live: a click is seen, and findings come before the end', async () => {
    const settings = { chip: 'vk1629d', pins: { CLK: 'D9', DIO: 'D8', STB: 'D10' } };
    const commands: LiveCommand[] = [{ keys: ['KS2+K0'] }, { keys: [] }];
    const job = { kind: 'live', file: example('firmware/vk1629d-buggy.hex'), settings } as const;
    const { live, interim, record } = await resultsOf(job, commands, (so) => so.interim && commands.push('stop'));
    expect(live?.serial).toMatch(/key \d+/);
    expect(interim?.findings.map(({ rule }) => rule)).toContain('bus.contention');
    expect(record).toMatchObject({ command: 'firmware', verdict: 'fail', firmware: { stop: { reason: 'finished' } } });
  });
});

it('a record is rendered as the command line renders it', async () => {
  const file = example('records/vk1q60-faulty.json');
  const { conclusion, text } = await resultsOf({ kind: 'records', file, language: 'zh' });
  const report = (...args: string[]) => segcheck(['report', path('records/vk1q60-faulty.json'), ...args]);
  expect([conclusion?.outcome, text]).toEqual(['fail', (await report('--lang', 'zh', '--html', '-')).stdout]);
  const saved = await resultsOf({ kind: 'render', from: file, format: 'markdown', language: 'en' });
  expect(saved.text).toBe((await report('--markdown', '-')).stdout);
});
