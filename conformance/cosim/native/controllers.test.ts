import { describe, expect, it } from 'vitest';
import { judgeScript, type Script, tm1637 } from './testing/scripted-driver.ts';

const rulesOf = ({ findings }: { findings: readonly { rule: string; severity: string }[] }) =>
  findings.filter(({ severity }) => severity !== 'note').map(({ rule }) => rule);

describe('an I2C controller', () => {
  const vk1q60 = (hz: number): Script =>
    function* () {
      const send = (tokens: string) => `i2c SCL SDA ${hz} ${tokens}`;
      yield 'at main.c:7';
      for (const first of ['0x68', '0x6A', '0x6C', '0x6E']) yield send(`[ ${first} 0x06 ]`);
      yield `print ${yield send('[ 0x48 0x01 ]')}\\n`;
      yield 'delay 300e6';
      yield `print ${yield send('[ 0x4F rn ]')}\\n`;
    };

  it.each([undefined, 20_000])('writes and reads, with a rise time of %s', async (riseNs) => {
    const scenario = { name: 's', text: 'at 0 press KS1+GRID1\nat 1s expect display 1111' };
    const record = await judgeScript('vk1q60', vk1q60(riseNs ? 5e3 : 100e3), { scenario, riseNs });
    expect([record.verdict, rulesOf(record), record.source.pins]).toEqual(['pass', [], { CLK: 'SCL', DIO: 'SDA' }]);
    expect([record.firmware.serial, record.firmware.synthesised]).toEqual(['ok A A\nok A 44\n', ['I2C']]);
    expect(record.timing.map(({ outcome }) => outcome)).not.toContain('met');
  });

  it('breaks the clock rate only with a rate that it keeps to', async () => {
    const fast = await judgeScript('vk1q60', vk1q60(20e6));
    expect(fast.findings).toMatchObject([{ rule: 'timing.clock-rate', location: { file: 'main.c', line: 7 } }]);
    expect(rulesOf(await judgeScript('vk1q60', vk1q60(0)))).toEqual([]);
  });

  it('stops at a missing ACK, and finds nothing on other pins', async () => {
    const script: Script = function* () {
      yield `print ${yield 'i2c 1 2 100000 [ 0x42 0x00 ]'} ${yield 'i2c 1 2 100000 ]'} ${yield 'i2c 3 4 100000 [ 0x84 ]'}`;
    };
    const record = await judgeScript('vk16d32aq', script, { pins: 'CLK=1,DIO=2' });
    expect([record.firmware.serial, record.frames.map(({ bytes }) => bytes)]).toEqual(['ok N ok ok N', [[0x42]]]);
  });
});

describe('an I2C controller that serves another device', () => {
  const scan = Array.from({ length: 112 }, (_, at) => `0x${(2 * (at + 8)).toString(16)}`);
  const probe = (addresses: readonly string[]): Script =>
    function* () {
      for (const address of addresses) yield* [`i2c 1 0 100000 [ ${address} ]`, 'i2c 1 0 100000 ]'];
      yield 'delay 3e9';
    };

  it.each([
    ['a scan', scan],
    ['a clock', ['0xD0']],
    ['an LCD backpack', ['0x4E']],
  ])('is not taken for a TM1637 after %s', async (_, addresses) => {
    const record = await judgeScript('tm1637', function* () {
      yield* probe(addresses)();
      yield* tm1637(1)();
    });
    expect([record.verdict, record.source.pins]).toEqual(['pass', { CLK: 'CLK', DIO: 'DIO' }]);
    const alone = await judgeScript('tm1637', probe(addresses));
    expect([alone.verdict, alone.findings]).toEqual(['error', []]);
  });

  it('does not hide an I2C chip that is written much later, on another bus', async () => {
    const record = await judgeScript('vk1q60', function* () {
      yield* probe(['0xD0'])();
      yield 'i2c 3 2 100000 [ 0x48 0x01 ]';
    });
    expect(record.source.pins).toEqual({ CLK: '3', DIO: '2' });
  });
});

describe('an SPI controller', () => {
  const vk1629d = (mode: number, readPins = 'MOSI MISO'): Script =>
    function* () {
      const send = (bytes: string, pins = 'MOSI MISO') => `spi SCK ${pins} 500000 ${mode} lsb ${bytes}`.trim();
      yield* ['pin CS 1', send('')];
      for (const bytes of ['0x40', `0xC0 0x06${' 0x00'.repeat(15)}`, '0x8B'])
        yield* ['pin CS 0', send(bytes), 'pin CS 1'];
      yield* ['delay 100e6', 'pin CS 0', send('0x42')];
      yield `print ${yield send('0xFF 0xFF 0xFF 0xFF', readPins)}`;
      yield 'pin CS 1';
    };

  it.each([
    [0, 'MOSI MISO'],
    [3, 'MOSI MISO'],
    [3, '- MOSI'],
  ])('in mode %d reads a key through %s', async (mode, readPins) => {
    const scenario = { name: 's', text: 'at 0 press KS1+K3\nat 1s expect display 1' };
    const record = await judgeScript('vk1629d', vk1629d(mode, readPins), { scenario });
    expect([record.verdict, rulesOf(record), record.firmware.serial]).toEqual(['pass', [], 'ok 01 00 00 00']);
  });

  it.each([
    [1, 'timing.setup'],
    [2, 'timing.hold'],
  ])('in mode %d breaks %s', async (mode, rule) => {
    expect(rulesOf(await judgeScript('vk1629d', vk1629d(mode), { pins: 'CLK=SCK,DIO=MOSI,STB=CS' }))).toContain(rule);
  });
});
