import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { HALT, hexOf, store } from '../../cosim/avr/testing/program.ts';
import { frame, program } from '../../cosim/run/testing/bit-bang.ts';
import { example, firmware } from '../../cosim/run/testing/firmware.ts';
import { segcheck } from '../testing/segcheck.ts';

const PINS = {
  vk1624: 'CLK=D13,DIO=D11,STB=D10',
  vk1629d: 'CLK=D9,DIO=D8,STB=D10',
  vk16d32aq: 'CLK=A5,DIO=A4',
  vk1q60: 'CLK=D3,DIO=D2',
  tm1637: 'CLK=D3,DIO=D2',
};

/** Runs an example. It names the pins, since finding them takes a second run; a `--pins` in `options` wins. */
function run(name: string, options = '', ...more: string[]) {
  const chip = name.replace('-buggy', '');
  return firmware(
    chip,
    example(`${name}.hex`),
    options.includes('--pins') ? options : `--pins ${PINS[chip]} ${options}`,
    ...more,
  );
}
const assembled = (chip: string, hex: string, options = '') => firmware(chip, tempFolder().save('a.hex', hex), options);
const BRIEFLY = '--limit 150ms';
/** A slow clock makes a long stretch of simulated time cheap. */
const SLOWLY = effort('--clock 2MHz', '');

describe('the examples', () => {
  it.each([
    ['vk1624', { CLK: 'D13', DIO: 'D11', STB: 'D10' }, 'halted', ['SPI']],
    ['vk1629d', { CLK: 'D9', DIO: 'D8', STB: 'D10' }, 'limit', []],
    ['vk16d32aq', { CLK: 'A5', DIO: 'A4' }, 'quiet', ['TWI']],
    ['vk1q60', { CLK: 'D3', DIO: 'D2' }, 'limit', []],
    ['tm1637', { CLK: 'D3', DIO: 'D2' }, 'halted', []],
  ])('%s passes, on pins that are found', async (name, pins, reason, synthesised) => {
    const options = `${BRIEFLY} --quiet-for 50ms --expect 1234 --strict --power-on 0`;
    const { code, record } = await firmware(name, example(`${name}.hex`), options);
    expect(record.findings).toEqual([]);
    expect(record).toMatchObject({ complete: true, source: { pins }, firmware: { stop: { reason }, synthesised } });
    expect(code).toBe(0);
  });

  it.each([
    ['vk1624-buggy', ['frame.too-long']],
    ['vk1629d-buggy', ['bus.contention', 'bus.early-sample']],
    ['vk16d32aq-buggy', ['sequence.asleep']],
    ['vk1q60-buggy', ['bus.contention']],
    ['tm1637-buggy', ['bus.contention']],
  ])('%s breaks %j', async (name, rules) => {
    expect(await run(name, BRIEFLY)).toMatchObject({ code: 1, errors: rules });
  });

  it("run against a user's own spec", async () => {
    const spec = tempFolder().save('mine.json', { $id: 'mine', title: 'Mine', 'x-extends': 'vk1629d' });
    const { code, record } = await firmware(spec, example('vk1629d.hex'), '--scenario', example('vk1629d.scenario'));
    expect([code, record.chip, record.firmware.serial]).toEqual([0, 'mine', 'key 08\nkey 32\n']);
  });
});

describe('the record', () => {
  it('has the frames with the bytes that the chip sent, and the final state', async () => {
    const { record } = await run('vk1q60', '--limit 100ms --pins SCL=PD3,SDA=2');
    expect(record.frames.map(({ bytes }) => bytes).slice(3, 6)).toEqual([
      [0x6e, 0x66],
      [0x48, 0x31],
      [0x4f, 0x2e],
    ]);
    expect(record.final).toEqual({ ram: [0x06, 0x5b, 0x4f, 0x66], on: true, brightness: 3 });
  });

  it('ties contention to its frame', async () => {
    const { finding, record } = await run('tm1637-buggy');
    expect(finding('bus.contention')).toMatchObject({ first: { frame: 0 }, stream: '[0x40]', count: 9 });
    expect(record.frames[0].faults).toEqual(['bus.contention']);
  });

  it('judges the reset time only when told of the power', async () => {
    expect((await run('vk1q60-buggy', BRIEFLY)).status('timing.power-on')).toBe('untested');
    expect((await run('vk1q60-buggy', `${BRIEFLY} --power-on 0`)).errors).toContain('timing.power-on');
    expect((await run('vk1q60-buggy', `${BRIEFLY} --power-on -60ms`)).status('timing.power-on')).toBe('pass');
  });

  it('gives the CPU clock up to which the limits hold', async () => {
    const { hz, rule } = (await run('vk1629d', BRIEFLY)).record.firmware.clockLimit;
    expect((await run('vk1629d', `${BRIEFLY} --clock ${hz}`)).errors).toEqual([]);
    expect((await run('vk1629d', `${BRIEFLY} --clock ${hz + 1e4}`)).errors).toEqual([rule]);
  });

  it("leaves Wire's timing untested, unless its divider is too small", async () => {
    const { status, text } = await run('vk16d32aq', '--limit 20ms');
    expect([status('timing.clock-low'), status('timing.clock-rate')]).toEqual(['untested', 'untested']);
    expect(text).toContain('Serial output\n  ready');
    const { finding, record } = await run('vk16d32aq', '--limit 20ms --clock 20MHz');
    expect(finding('timing.clock-rate').measured).toMatchObject({ value: 2000, limit: 2500 });
    expect([record.verdict, record.timing[0].outcome, record.firmware.clockLimit.hz]).toEqual(['fail', 'broken', 16e6]);
  });

  it('is what trace makes of the saved VCD', async () => {
    const vcd = tempFolder().path('bus.vcd');
    const { record } = await run('vk1q60', BRIEFLY, '--vcd', vcd);
    const traced = JSON.parse((await segcheck(['trace', 'vk1q60', vcd, '--json', '-'])).stdout);
    expect(traced.frames.map(({ bytes }) => bytes)).toEqual(record.frames.map(({ bytes }) => bytes));
    expect([traced.verdict, traced.final]).toEqual(['pass', record.final]);
    expect(readFileSync(vcd, 'utf8')).toContain('chip_pulls_low');
  });
});

describe('no verdict', () => {
  it('for firmware that never talks, with the pins that moved', async () => {
    const { code, text, record } = await assembled('vk1624', hexOf(`sbi 4, 5 | sbi 5, 5 | cbi 5, 5 | ${HALT}`));
    expect([code, record.firmware.movedPins]).toEqual([3, [{ pin: 'D13', edges: 3 }]]);
    expect(text).toContain('D13 (3 edges)');
  });

  it('for the wrong pins, with the right ones', async () => {
    const { code, text } = await run('tm1637', '--pins CLK=D4,DIO=D5');
    expect(code).toBe(3);
    expect(text).toContain('seems to be on --pins CLK=D3,DIO=D2');
  });

  it('for traffic to another address', async () => {
    const { code, text } = await firmware('vk1q60', example('vk16d32aq.hex'), '--limit 30ms');
    expect([code, text]).toEqual([3, expect.stringContaining('5 frames to other addresses')]);
  });

  it('for a crash', async () => {
    const { code, record } = await assembled('vk1624', program(frame([0x40]), 'jmp 0x1000'));
    expect([code, record.firmware.stop.reason]).toEqual([3, 'crashed']);
  });

  it('after Ctrl-C', async () => {
    const { code, stdout } = await segcheck(['firmware', 'tm1637', example('tm1637.hex')], {
      signal: AbortSignal.abort(),
    });
    expect([code, stdout]).toEqual([3, expect.stringContaining('interrupted')]);
  });
});

describe('pins', () => {
  const twoDisplays = program(frame([0x40]), frame([0x80]), frame([0x40], 3), frame([0x44], 3), frame([0x80], 3));

  it('are not guessed between two displays', async () => {
    const { code, text } = await assembled('vk1624', twoDisplays);
    expect([code, text.match(/STB=\w+/g)]).toEqual([2, ['STB=D11', 'STB=D10']]);
    expect((await assembled('vk1624', twoDisplays, '--pins STB=D10')).record.stats.frames).toBe(2);
  });

  it('are found beside a pin that marks each update', async () => {
    const { record } = await assembled('vk1624', program('cbi 5, 3', frame([0x40]), frame([0x80]), 'sbi 5, 3'));
    expect(record.source.pins.STB).toBe('D10');
  });

  it('are found for firmware that first waits for a low input', async () => {
    const waiting = program('wait: sbic 9, 2 | rjmp wait', frame([0x40]));
    expect((await assembled('vk1624', waiting, '--limit 20ms')).code).toBe(0);
  });
});

it('warns of a frame that a halted firmware left open', async () => {
  const open = program(frame([0x40]), 'cbi 5, 2 | ldi r16, 0x80 | rcall send');
  expect((await assembled('vk1624', open)).warnings).toEqual(['frame.unclosed']);
});

it.each(effort(['5ms', '5.2ms'], ['5ms', '5.1ms', '5.2ms', '5.3ms']))(
  'a redraw with no pause, stopped at %s, ends on its whole picture',
  async (limit) => {
    const [clear, draw] = [frame([0xc0, ...new Array(14).fill(0)]), frame([0xc0, 0x06, 0x00, 0x5b])];
    const endless = program(`again: ${clear}`, draw, frame([0x8f]), 'rjmp again');
    const options = `--pins CLK=D9,DIO=D8,STB=D10 --expect 12 --limit ${limit}`;
    expect((await assembled('vk1624', endless, options)).errors).toEqual([]);
  },
);

it('finds an SPI mode that moves the data at the rising edge', async () => {
  const transfer = `cbi 5, 2 | ${store(0x4e, 0x40)} | wait: in r16, 0x2d | sbrs r16, 7 | rjmp wait | sbi 5, 2`;
  const hex = hexOf(`ldi r16, 0x2c | out 5, r16 | out 4, r16 | ${store(0x4c, 0x7a)} | ${transfer} | ${HALT}`);
  expect((await assembled('vk1629d', hex)).errors).toEqual(['timing.hold']);
});

describe('scenarios', () => {
  const play = (text: string, options = '') => run('vk1629d', options, '--scenario', tempFolder().save('s', text));

  it('find the key that a driver gets wrong', async () => {
    expect((await run('vk1629d', '--scenario', example('vk1629d.scenario'))).code).toBe(0);
    const { finding } = await run('vk1629d-buggy', '--scenario', example('vk1629d.scenario'));
    expect(finding('scenario.display').message).toContain('line 8: the display should show "0032", but shows "0031"');
  });

  it('look for serial text only since the last look', async () => {
    const lines = ['at 30ms press KS1+K3', 'at 90ms expect serial key', 'after 0 expect serial 01'];
    const { code, record } = await play([...lines, 'at 99ms expect serial key'].join('\n'));
    expect([code, ...record.firmware.scenario.checks.map(({ passed }) => passed)]).toEqual([1, true, true, false]);
  });

  it('that the limit cuts short have no verdict', async () => {
    const { code, status } = await play('at 1s expect display 1234', BRIEFLY);
    expect([code, status('scenario.display')]).toEqual([3, 'untested']);
  });
});

describe('a key sweep', () => {
  it('shows two keys with one value', async () => {
    const { record, finding, text } = await run('vk1629d-buggy', `--sweep ${SLOWLY}`);
    expect(record.firmware.sweep).toHaveLength(32);
    expect(finding('keys.duplicate')).toMatchObject({ count: 1, signature: 'KS8+K0=KS8+K1' });
    expect(text).toContain('KS8+K0  key 31   "0031"   ← same as KS8+K1');
  });

  it('passes a driver that tells all 28 apart', async () => {
    const { record, status } = await run('vk1q60', `--sweep ${SLOWLY}`);
    expect(record.firmware.sweep.at(-1)).toMatchObject({ key: 'KS7+GRID4', printed: ['key 28'] });
    expect(status('keys.duplicate')).toBe('pass');
  });

  it('has no verdict on a driver that reads none', async () => {
    expect(await run('tm1637', '--sweep')).toMatchObject({ code: 3, text: expect.stringContaining('did not read') });
  });
});

describe('a withheld ACK', () => {
  it('exposes a driver that waits for it', async () => {
    const { finding } = await run('tm1637-buggy', `--withhold-ack 2 --quiet-for 10ms ${SLOWLY}`);
    expect(finding('firmware.hang')).toMatchObject({ severity: 'error', first: { frame: 1 }, stream: '[0xC0' });
  });

  it('is not held against one that goes on', async () => {
    const { code, status } = await run('tm1637', '--withhold-ack 2');
    expect([code, status('firmware.hang'), status('bus.no-ack')]).toEqual([0, 'pass', 'untested']);
  });

  it.each([
    ['tm1637', '--withhold-ack 99'],
    ['tm1637-buggy', '--withhold-ack 2 --limit 50ms'],
  ])('proves nothing of %s with %s', async (name, options) => {
    expect((await run(name, options)).status('firmware.hang')).toBe('untested');
  });
});

describe('portability', () => {
  const differing = ({ firmware: { portability } }) =>
    portability.map(({ reading, differs }) => `${reading} ${differs}`);

  it('blames the frame that works by luck', async () => {
    const { record, errors } = await run('vk1624-buggy', '--portability');
    expect(differing(record)).toEqual(['wraps yes', 'wraps-at-16 no', 'sticks no', 'ones no', 'noise no']);
    expect(record.firmware.portability[0]).toMatchObject({
      blame: { frame: 2 },
      shown: { usually: '1234', here: ' 234' },
    });
    expect(errors).toContain('portability.display');
  });

  it('passes a driver that relies on no open point, with its scenario', async () => {
    const { code, status } = await run('vk1629d', '--portability --scenario', example('vk1629d.scenario'));
    expect([code, status('portability.display')]).toEqual([0, 'pass']);
  });

  it('tells a flash of power-on RAM from a lasting picture', async () => {
    const cleared = program(frame([0x8f]), frame([0x40]), frame([0xc0, ...new Array(14).fill(0)]));
    expect(differing((await assembled('vk1624', cleared, '--portability')).record)).toEqual([
      'ones briefly',
      'noise briefly',
    ]);
  });

  it('counts only the LEDs of a wiring map', async () => {
    const oneDigit = program(frame([0x40]), frame([0xc0, 0x06]), frame([0x8f]));
    const wired = (...digits: string[]) => `--portability --wiring ${tempFolder().save('map.json', { digits })}`;
    expect((await assembled('vk1624', oneDigit, '--portability')).status('portability.display')).toBe('warn');
    expect((await assembled('vk1624', oneDigit, wired('GRID1'))).status('portability.display')).toBe('pass');
    expect((await assembled('vk1624', oneDigit, wired('GRID1', 'GRID2'))).status('portability.display')).toBe('fail');
  });
});

describe('bad input', () => {
  it.each([
    ['--pins CLK=D99', 'no digital pin "D99"'],
    ['--pins CLK=D8,DIO=PB0', 'CLK and DIO are both on D8'],
    ['--board mega', 'Add --board uno'],
    ['--board due', 'uno, nano, mega'],
    ['--clock fast', 'not a clock'],
    ['--limit 5', 'not a time'],
    ['--limit 0', 'more than 0'],
    ['--power-on 5ms', "before the driver's start"],
    ['--withhold-ack 0', 'counted from 1'],
    ['--withhold-ack 1', 'has no ACK'],
    ['--sweep', 'has no keys'],
    ['--scenario missing.scenario', 'cannot read the scenario'],
    ['--vcd no/such/folder.vcd', 'does not exist'],
    ['--vcd -', 'needs a file'],
  ])('%s is exit 2', async (options, message) => {
    expect(await run('vk1624', options)).toMatchObject({ code: 2, text: expect.stringContaining(message) });
  });

  it('a missing file and a folder are named', async () => {
    const { folder, path } = tempFolder();
    expect((await firmware('vk1624', path('none.hex'))).text).toContain('none.hex: no such file');
    expect((await firmware('vk1624', folder)).text).toContain('not a file');
  });

  it('a damaged HEX is exit 2', async () => {
    const hex = readFileSync(example('vk1624.hex'), 'utf8').replace('0C94', '0C95');
    expect(await assembled('vk1624', hex)).toMatchObject({ code: 2, text: expect.stringContaining('line 1') });
  });

  it('the VCD never replaces the firmware', async () => {
    const hex = program(frame([0x40]));
    const file = tempFolder().save('a.hex', hex);
    expect((await firmware('vk1624', file, '--vcd', file)).code).toBe(2);
    expect(readFileSync(file, 'utf8')).toBe(hex);
  });
});
