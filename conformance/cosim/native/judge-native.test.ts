import { describe, expect, it } from 'vitest';
import type { FirmwareRecord } from '../../../reports/record/firmware-record.ts';
import { parseRecords } from '../../../reports/record/parse-records.ts';
import { callChain } from '../../../reports/record/source-location.ts';
import { firmwareText } from '../../../reports/text/firmware-text.ts';
import { judgeScript, type Script, threeWire } from './testing/scripted-driver.ts';

const slow = threeWire(2000);
const PINS = 'CLK=5,DIO=6,STB=7';
const faults = ({ findings }: FirmwareRecord) =>
  findings.filter(({ severity }) => severity !== 'note').map((finding) => `${finding.rule} ${callChain(finding)}`);
const statusOf = ({ rules }: FirmwareRecord, id: string) => rules.find((rule) => rule.id === id)?.status;

describe('pins', () => {
  it('are found from the activity', async () => {
    const record = await judgeScript('vk1629d', () => slow.show(), { expect: '12' });
    expect([record.verdict, record.findings, record.source.pins]).toEqual([
      'pass',
      [],
      { CLK: '5', DIO: '6', STB: '7' },
    ]);
    expect(parseRecords(JSON.stringify(record), 'record')[0]?.command).toBe('run');
  });

  it.each(['CLK=GPIO5,DIO=gp6,STB=D7', 'CLK=5', 'STB=select'])('may be named as %s', async (pins) => {
    const script: Script = function* () {
      yield 'alias SELECT 7';
      yield* slow.show();
    };
    expect((await judgeScript('vk1629d', script, { pins, expect: '12' })).verdict).toBe('pass');
  });

  it('are one pin under two spellings', async () => {
    await expect(judgeScript('vk1629d', () => slow.show(), { pins: 'CLK=5,DIO=GPIO5' })).rejects.toThrow('both on 5');
  });

  it('that lead nowhere read as they are pulled or driven', async () => {
    const script: Script = function* () {
      const levels = [];
      for (const state of ['up', 'down', 'z', '1', '0'])
        levels.push(yield* [`pin 9 ${state}`].values(), yield 'read 9');
      yield `print ${levels.filter(Boolean).join('')}`;
      yield* slow.show();
    };
    expect((await judgeScript('vk1629d', script, { pins: PINS })).firmware.serial).toBe('10010');
  });

  it.each([
    [undefined, [], 'open drain was assumed'],
    ['push-pull', ['bus.contention'], 'push-pull was assumed'],
  ] as const)('with no mode take the mode %s', async (pinMode, rules, caveat) => {
    const script: Script = function* () {
      const steps = slow.keys(4, false);
      yield* slow.show();
      for (let step = steps.next(); !step.done; ) step = steps.next(yield step.value.replace(/^pin 6/, 'latch 6'));
    };
    const record = await judgeScript('vk1629d', script, { pins: PINS, pinMode });
    expect(record.findings.map(({ rule }) => rule)).toEqual(rules);
    expect(record.caveats.join()).toContain(caveat);
  });
});

describe('the line to blame', () => {
  it('for a frame is the one that sent the byte', async () => {
    const record = await judgeScript('vk1629d', () => slow.show(17), { pins: PINS });
    expect(faults(record)).toEqual(['frame.too-long lib.py:21 ← main.py:2']);
    expect(firmwareText(record)).toContain('line      lib.py:21 ← main.py:2');
  });

  it('for a frame that the set-up of the pins opened is still the one that sent the byte', async () => {
    const script: Script = function* () {
      yield* ['at lib.py:50\tmain.py:1', 'pin 7 0'];
      yield* slow.frame(2, [0xd0]);
    };
    expect(faults(await judgeScript('vk1629d', script, { pins: PINS }))).toEqual([
      'address.out-of-range lib.py:21 ← main.py:2',
    ]);
  });

  it('for an edge is the call past the pin wrapper', async () => {
    const script: Script = function* () {
      yield* slow.show();
      yield* slow.keys(4, false);
    };
    expect(faults(await judgeScript('vk1629d', script, { pins: PINS }))).toEqual([
      'bus.contention lib.py:30 ← main.py:4',
    ]);
  });

  it('for a wrong text is the frame that last changed the picture, however long ago', async () => {
    const script: Script = function* () {
      yield* slow.show();
      for (let turn = 0; turn < 1500; turn++) yield* slow.frame(9, [0x40]);
    };
    const options = { pins: PINS, expect: '13', scenario: { name: 's', text: 'at 1s expect display 14' } };
    expect(faults(await judgeScript('vk1629d', script, options)).sort()).toEqual([
      'display.expected lib.py:21 ← main.py:3',
      'scenario.display lib.py:21 ← main.py:3',
    ]);
  });

  it('for another clone is the frame that it takes otherwise', async () => {
    const record = await judgeScript('vk1629d', () => slow.show(17), { pins: PINS, portability: true });
    expect(faults(record)).toContain('portability.display lib.py:21 ← main.py:2');
  });
});

describe('timing', () => {
  const withKeys = (driver: typeof slow): Script =>
    function* () {
      yield* driver.show();
      yield* driver.keys(4);
    };

  it('is met by delays that are long enough', async () => {
    const record = await judgeScript('vk1629d', withKeys(slow), { pins: PINS });
    expect([record.findings, record.firmware.platformNeeds]).toEqual([[], []]);
    expect(record.timing.find(({ rule }) => rule === 'timing.clock-low')).toMatchObject({
      outcome: 'met',
      worstNs: 2000,
    });
    expect(statusOf(record, 'timing.clock-low')).toBe('pass');
  });

  it.each([
    [0, 400],
    [150, 250],
  ])('with delays of %d ns needs %d from the platform, and passes even when strict', async (delayNs, ns) => {
    const record = await judgeScript('vk1629d', withKeys(threeWire(delayNs)), { pins: PINS, strict: true });
    const [from, to] = [10, 13].map((line) => ({ file: 'lib.py', line }));
    expect([record.verdict, statusOf(record, 'timing.clock-low')]).toEqual(['pass', 'untested']);
    expect(record.firmware.platformNeeds).toContainEqual({ rule: 'timing.clock-low', ns, from, to });
    expect(record.firmware.platformNeeds).toContainEqual(
      expect.objectContaining({ rule: 'bus.early-sample', ns: ns - 100 }),
    );
    expect(record.findings.find(({ rule }) => rule === 'timing.clock-low')).toMatchObject({
      severity: 'note',
      location: to,
    });
    expect(record.findings.find(({ rule }) => rule === 'timing.clock-rate')?.message).toMatch(
      /between two passes of lib\.py:1\d$/,
    );
    expect(firmwareText(record)).toContain(`needs ${ns} ns from the platform between lib.py:10 and 13`);
  });

  const replacingDelays = (wait: Script): Script =>
    function* () {
      for (const line of slow.show()) yield* line.startsWith('delay') ? wait() : [line].values();
    };
  const clockLowNs = async (wait: Script) =>
    (await judgeScript('vk1629d', replacingDelays(wait), { pins: PINS })).timing.find(
      ({ rule }) => rule === 'timing.clock-low',
    )?.worstNs;

  it('counts only what a delay promises', async () => {
    expect(
      await clockLowNs(function* () {
        yield 'delay 1000000 100';
      }),
    ).toBe(100);
  });

  it('counts a loop that watches the clock, but never more than it waits for', async () => {
    const waitedNs = await clockLowNs(function* () {
      yield 'at wait.py:1';
      const startNs = Number(yield 'time');
      yield 'at wait.py:2';
      while (Number(yield 'time') - startNs < 5000);
    });
    expect(waitedNs).toBeGreaterThanOrEqual(3000);
    expect(waitedNs).toBeLessThanOrEqual(5000);
    expect(
      await clockLowNs(function* () {
        yield 'at a.py:1';
        yield 'time';
        yield 'at a.py:2';
        yield 'time';
      }),
    ).toBe(0);
  });
});

describe('the end of a run', () => {
  it('waits out a long sleep', async () => {
    const script: Script = function* () {
      yield 'delay 3600e9';
      yield* slow.frame(1, [0x40]);
      yield 'delay 7200e9';
      yield* slow.show();
    };
    const record = await judgeScript('vk1629d', script, { expect: '12' });
    expect([record.verdict, record.firmware.stop.reason]).toEqual(['pass', 'halted']);
  });

  it.each([
    ['draws', 'limit', () => slow.show()],
    ['sleeps', 'quiet', () => ['delay 1e9'].values()],
    ['idles', 'quiet', () => ['yield'].values()],
    ['blinks', 'quiet', () => ['pin LED 0', 'delay 5e8', 'pin LED 1'].values()],
  ])('comes for a driver that %s for ever', async (_, reason, turn) => {
    const script: Script = function* () {
      yield* slow.show();
      for (;;) yield* turn();
    };
    const record = await judgeScript('vk1629d', script, { pins: PINS, expect: '12' });
    expect([record.verdict, record.firmware.stop.reason]).toEqual(['pass', reason]);
  });

  it('comes soon for a driver that only polls its keys, but waits for one that also watches the clock', async () => {
    const polling = (isDue: Script): Script =>
      function* () {
        yield* slow.frame(1, [0x40]);
        while (!(yield* isDue())) yield* slow.keys(4);
        yield* slow.show();
      };
    const endless = await judgeScript(
      'vk1629d',
      polling(function* () {}),
      { pins: PINS },
    );
    expect(endless.firmware.stop.timeNs).toBeLessThan(1e9);
    const afterASecond: Script = function* () {
      return Number(yield 'time') > 1.2e9;
    };
    expect((await judgeScript('vk1629d', polling(afterASecond), { pins: PINS })).firmware.stop.reason).toBe('halted');
  });

  it.each([
    ['crash ValueError: \\xc3\\xa9\\n', 'The driver failed at main.py:9.\nValueError: é'],
    ['crash \\tx = 01\\n\\t    ^', '\n x = 01\n     ^'],
    ['lacks machine.DAC Add it.', 'The shim for Test lacks machine.DAC, which the driver uses at main.py:9.\nAdd it.'],
    ['busy 1000', 'The driver reached the time limit at main.py:9.'],
    ['hello world', '"hello world" is no request'],
    ['pin 5 high', '"pin 5 high" should have the form "pin NAME 0|1|z|up|down"'],
  ])('by %s gives no verdict on what did not run', async (line, message) => {
    const script: Script = function* () {
      yield* slow.frame(1, [0x40]);
      yield* slow.frame(2, [0xc0], function* () {
        yield* ['pin 5 0', 'pin 5 1', 'at main.py:9', line];
      });
    };
    const scenario = { name: 's', text: 'at 1s expect serial done' };
    const record = await judgeScript('vk1629d', script, { pins: PINS, expect: '12', scenario });
    expect([record.verdict, faults(record), record.firmware.stop.location]).toEqual([
      'error',
      [],
      { file: 'main.py', line: 9 },
    ]);
    expect(record.error?.message).toContain(message);
    expect([statusOf(record, 'display.expected'), statusOf(record, 'scenario.serial')]).toEqual([
      'untested',
      'untested',
    ]);
  });

  it('by a crash keeps the errors that came before it', async () => {
    const script: Script = function* () {
      yield* slow.show(17);
      return { kind: 'signal', value: 'SIGSEGV', stderr: 'oops' };
    };
    const record = await judgeScript('vk1629d', script);
    expect([record.verdict, record.complete]).toEqual(['fail', false]);
    expect(record.error?.message).toMatch(/ended by SIGSEGV.*\noops/);
  });

  it('comes for a program that sends only comments', async () => {
    const script: Script = function* () {
      for (;;) yield '#';
    };
    expect((await judgeScript('vk1629d', script)).error?.message).toContain('time limit');
  });
});

it('sweeps the keys', async () => {
  const script: Script = function* () {
    yield* slow.show();
    for (;;) {
      const keys = (yield* slow.keys(4)) as number;
      if (keys % 2 ** 28 > 0) yield `print ${keys}\\n`;
      yield 'delay 30e6';
    }
  };
  const { firmware, findings } = await judgeScript('vk1629d', script, { pins: PINS, sweep: true });
  expect(firmware.sweep?.filter(({ dead }) => dead).map(({ key }) => key.split('+')[0])).toEqual(
    new Array(4).fill('KS8'),
  );
  expect(findings).toMatchObject([{ rule: 'keys.dead', location: { file: 'lib.py' } }]);
});
