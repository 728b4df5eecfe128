import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { compiler } from '../../../examples/firmware/build.mjs';
import { effort } from '../../../spec/testing/effort.ts';
import { example, firmware } from '../run/testing/firmware.ts';

const work = mkdtempSync(join(tmpdir(), 'segcheck-'));
afterAll(() => rmSync(work, { recursive: true }));
const compilers = { uno: compiler('uno', work), mega: compiler('mega', work) };

const THREE_WIRE = ['vk1629d', 'tm1638'];
/** The two-wire sketch waits 100 ms for the chip's reset, and both then read the keys every 20 ms. */
const BRIEFLY = effort('--limit 140ms', '--limit 300ms');
const built = new Map<string, string>();

/** Compiles the sketch for the chip's bus with these macros, if that has not been done yet, and gives its ELF file. */
function build(chip: string, macros: string, board: 'uno' | 'mega' = 'uno'): string {
  const name = THREE_WIRE.includes(chip) ? 'three-wire' : 'two-wire';
  const defines = [...macros.split(' ').filter(Boolean), ...(chip === 'tm1637' ? ['TM1637'] : [])];
  const source = fileURLToPath(new URL(`testing/${name}.ino`, import.meta.url));
  const key = [board, name, ...defines].join('-');
  if (!built.has(key)) built.set(key, compilers[board](source, join(work, key), defines));
  return built.get(key) as string;
}

/** Runs the sketch, and leaves its pins to be found. */
const unwired = (chip: string, macros: string, options = BRIEFLY, board: 'uno' | 'mega' = 'uno') =>
  firmware(chip, build(chip, macros, board), `--board ${board} ${options}`);

/** Runs the sketch on the pins that it uses, which saves the run that would find them. */
function sketch(chip: string, macros: string, options = BRIEFLY, board: 'uno' | 'mega' = 'uno') {
  const threeWire = macros.includes('SPI_HZ') ? 'CLK=SCK,DIO=MOSI,STB=D4' : 'CLK=D7,DIO=D8,STB=D4';
  const twoWire = macros.includes('WIRE_HZ') ? 'CLK=SCL,DIO=SDA' : 'CLK=D2,DIO=D3';
  return unwired(chip, macros, `--pins ${THREE_WIRE.includes(chip) ? threeWire : twoWire} ${options}`, board);
}

/** A slow clock makes a long stretch of simulated time cheap. */
const SLOWLY = effort('--clock 2MHz', '');

/** These repeat a row of `GOOD` on a related chip or with a small change. */
const VARIANTS = [
  ['vk1629d', 'SHIFT_OUT SHIFT_IN RELEASED=INPUT_PULLUP'],
  ['tm1638', 'SHIFT_OUT SHIFT_IN'],
  ['vk1q60', 'WIRE_HZ=100000'],
  ['tm1650', 'WIRE_HZ=100000'],
];

const GOOD = [
  ['vk1629d', ''],
  ['vk1629d', 'RELEASED=INPUT_PULLUP'],
  ['vk1629d', 'READS_BUTTON'],
  ['vk1629d', 'SHIFT_OUT SHIFT_IN'],
  ['vk1629d', 'SPI_HZ=500000'],
  ['vk1629d', 'SPI_HZ=1000000 SPI_MODE=SPI_MODE0'],
  ['vk1q60', ''],
  ['vk1q60', 'PUSH_PULL'],
  ['vk1q60', 'WIRE_HZ=400000'],
  ['ch455', 'WIRE_HZ=100000'],
  ['tm1637', ''],
  ['tm1637', 'AWAITS_ACK=0'],
  ...effort([], VARIANTS),
];

const ON_THE_MEGA: unknown[] = ['READS_BUTTON', 'SPI_HZ=500000', 'PUSH_PULL', 'SPI_HZ=4000000', 'RETAKES'];

describe.each(['uno', 'mega'] as const)('on the %s', (board) => {
  /** The Mega differs in its ports, peripherals and memory, so it usually gets only a row for each of those. */
  const rows = <Row extends readonly unknown[]>(all: Row[]): Row[] =>
    board === 'uno'
      ? all
      : effort(
          all.filter(([, macros]) => ON_THE_MEGA.includes(macros)),
          all,
        );

  it.each(rows(GOOD))('a correct %s driver passes, on pins that are found: %s', async (chip, macros) => {
    const { code, errors, warnings } = await unwired(chip, macros, `${BRIEFLY} --expect 1234`, board);
    expect({ code, errors, warnings }).toEqual({ code: 0, errors: [], warnings: [] });
  });

  it.each(
    rows([
      ['vk1629d', 'SHIFT_IN', ['bus.early-sample']],
      ['vk1629d', 'SPI_HZ=4000000', ['timing.clock-rate']],
      ['vk1629d', 'SPI_HZ=500000 SPI_MODE=SPI_MODE2', ['timing.hold']],
      ['tm1637', 'PUSH_PULL DRIVES_ACK', ['bus.contention']],
    ]),
  )('a %s driver with %s breaks %j', async (chip, macros, rules) => {
    const { code, errors } = await sketch(chip, macros, BRIEFLY, board);
    expect({ code, errors }).toEqual({ code: 1, errors: rules });
  });

  it.each(
    rows([
      ['vk1629d', 'EARLY', ['bus.early-sample']],
      ['vk1629d', 'RETAKES', ['bus.contention']],
      ['vk1q60', 'EARLY', ['bus.early-sample']],
      ['vk1q60', 'PUSH_PULL LETS_GO_LATE', ['bus.contention']],
      ['tm1637', 'EARLY', ['bus.early-sample']],
    ]),
  )('a %s driver with %s works, and is warned of %j with a time', async (chip, macros, rules) => {
    const { code, warnings, record } = await sketch(chip, macros, BRIEFLY, board);
    expect({ code, warnings }).toEqual({ code: 0, warnings: rules });
    expect(record.findings[0].measured.value).toBeGreaterThan(300);
  });

  it("Wire is on the board's own pins, and its timing is untested", async () => {
    const { record, status } = await unwired('vk1q60', 'WIRE_HZ=400000', BRIEFLY, board);
    expect(record.source.pins).toEqual(board === 'uno' ? { CLK: 'A5', DIO: 'A4' } : { CLK: 'D21', DIO: 'D20' });
    expect(record.firmware).toMatchObject({ pinsFrom: 'board', synthesised: ['TWI'] });
    expect(record.timing.map(({ outcome }) => outcome)).toEqual(record.timing.map(() => 'untested'));
    expect(status('bus.contention')).toBe('pass');
  });
});

describe('direct port access', () => {
  it('is too fast without delays', async () => {
    const { errors } = await sketch('vk1629d', 'PORTS=0');
    expect(errors).toEqual(expect.arrayContaining(['timing.clock-high', 'timing.clock-rate']));
  });

  it('passes at the CPU clock that is reported, and fails just above it', async () => {
    const { hz, rule } = (await sketch('vk1629d', 'PORTS=4')).record.firmware.clockLimit;
    expect((await sketch('vk1629d', 'PORTS=4', `--limit 100ms --clock ${hz}`)).errors).toEqual([]);
    expect((await sketch('vk1629d', 'PORTS=4', `--limit 100ms --clock ${hz + 1e5}`)).errors).toContain(rule);
  });
});

describe('keys', () => {
  it.each([
    ['vk1629d', 'SHIFT_OUT SHIFT_IN', 'KS8+K0', '80000000'],
    ['vk1629d', 'SPI_HZ=500000', 'KS1+K3', '1'],
    ['vk1q60', 'WIRE_HZ=100000', 'KS4+GRID2', '5D'],
  ])('a %s driver with %s reads each its own value', async (chip, macros, key, printed) => {
    const { code, record, status } = await sketch(chip, macros, `--sweep ${SLOWLY}`);
    expect(record.firmware.sweep.find((swept) => swept.key === key).printed[0]).toBe(printed);
    expect([code, status('keys.duplicate')]).toEqual([0, 'pass']);
  });

  it('a host that holds the line low while it reads is warned', async () => {
    expect((await sketch('vk1629d', 'HOLDS_LOW')).warnings).toEqual(['bus.not-released']);
  });

  it("contention is untested behind the SPI's resistor", async () => {
    expect((await sketch('vk1629d', 'SPI_HZ=500000')).status('bus.contention')).toBe('untested');
  });
});

it.each([
  ['AWAITS_ACK=0', 'fail'],
  ['AWAITS_ACK=200', 'pass'],
  ['WIRE_HZ=100000', 'pass'],
])('with an ACK withheld, firmware.hang for %s is %s', async (macros, expected) => {
  const { status, errors } = await sketch(
    'vk1q60',
    macros,
    `--withhold-ack 3 --limit ${effort('3s', '1.5s')} ${SLOWLY}`,
  );
  expect([status('firmware.hang'), errors.includes('bus.no-ack')]).toEqual([expected, false]);
});

describe('--rise-time', () => {
  it('is survived up to the figure that is reported, and not above it', async () => {
    const run = (option: string) => sketch('vk1q60', '', `${BRIEFLY} --expect 1234 ${option}`);
    const { longestRiseNs } = (await run('')).record.firmware;
    expect((await run(`--rise-time ${Math.floor(longestRiseNs)}ns`)).record.findings).toEqual([]);
    expect((await run(`--rise-time ${longestRiseNs + 100}ns`)).code).not.toBe(0);
  });

  it('only slows Wire down, as it waits for the clock line', async () => {
    const { code, record } = await sketch('vk1q60', 'WIRE_HZ=400000', '--limit 200ms --expect 1234 --rise-time 20us');
    expect([code, record.findings]).toEqual([0, []]);
  });
});

it('Wire with no wait talks inside the reset time', async () => {
  const { errors } = await sketch('vk1q60', 'WIRE_HZ=100000 NO_WAIT', '--power-on 0 --limit 200ms');
  expect(errors).toEqual(['bus.no-ack', 'timing.power-on']);
});

it('a Wire driver works on a CH455 only if it acknowledges', async () => {
  const { finding } = await sketch('ch455', 'WIRE_HZ=100000', '--portability --limit 200ms');
  expect(finding('portability.display').message).toContain('bus.ack');
});

it('PWM and a tone are not taken for a bus', async () => {
  const { code, record } = await unwired('tm1637', 'NOISY', '--limit 650ms');
  expect([code, record.source.pins]).toEqual([0, { CLK: 'D2', DIO: 'D3' }]);
  const otherBus = await firmware(
    'tm1638',
    build('tm1637', 'NOISY').replace(/elf$/, 'hex'),
    effort('--limit 300ms', '--limit 800ms'),
  );
  expect([otherBus.code, otherBus.record.source.pins]).toEqual([3, undefined]);
});

it("a scan of the I2C bus is not taken for a TM1637's traffic", async () => {
  const { code, record } = await unwired('tm1637', 'SCANS_I2C');
  expect([code, record.source.pins]).toEqual([0, { CLK: 'D2', DIO: 'D3' }]);
});

it('two displays on one clock and data line need --pins', async () => {
  const { code, text } = await unwired('vk1629d', 'TWO_DISPLAYS');
  expect(code).toBe(2);
  expect(text).toContain('--pins CLK=D7,DIO=D8,STB=D4\n  --pins CLK=D7,DIO=D8,STB=D5');
  expect((await unwired('vk1629d', 'TWO_DISPLAYS', '--pins STB=D5 --expect 1234 --quiet-for 50ms')).code).toBe(0);
});

it('sigrok reads the same bytes from the VCD', async () => {
  const vcd = join(work, 'bus.vcd');
  const { record } = await firmware('vk1624', example('vk1624.hex'), '--vcd', vcd);
  const decoder = 'spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first';
  const text = execFileSync('sigrok-cli', ['-i', vcd, '-P', decoder, '-A', 'spi=mosi-data'], { encoding: 'utf8' });
  const bytes = [...text.matchAll(/: (\w\w)$/gm)].map(([, digits]) => Number.parseInt(digits, 16));
  expect(bytes).toEqual(record.frames.flatMap((frame) => frame.bytes));
});

it('the examples, built afresh, get the verdicts of the HEX files that ship', async () => {
  const folder = mkdtempSync(join(work, 'examples-'));
  execFileSync(process.execPath, [example('build.mjs'), folder]);
  const names = readdirSync(example('.')).filter((name) => name.endsWith('.hex'));
  expect(readdirSync(folder)).toEqual(names);
  for (const name of names) {
    if (readFileSync(join(folder, name), 'utf8') === readFileSync(example(name), 'utf8')) continue;
    const run = (file: string) => firmware(name.replace(/(-buggy)?\.hex/, ''), file, '--limit 300ms');
    expect((await run(join(folder, name))).errors).toEqual((await run(example(name))).errors);
  }
});
