import { describe, expect, it } from 'vitest';
import { ENGLISH_TEMPLATES } from '../../reports/messages/english.ts';
import type { DriverRecord } from '../../reports/record/driver-record.ts';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { parseDuration } from '../../spec/base/quantity.ts';
import { HALT, hexOf, store } from '../cosim/avr/testing/program.ts';
import { judgeScript, threeWire } from '../cosim/native/testing/scripted-driver.ts';
import { frame, program } from '../cosim/run/testing/bit-bang.ts';
import { example, firmware } from '../cosim/run/testing/firmware.ts';
import { CLK, DIO } from '../monitor/portable/levels.ts';
import { loadSpec } from '../node/load-spec.ts';
import { wiringFrom } from './display/wiring-file.ts';
import { vcdOf } from './testing/capture-files.ts';
import { riseOf, spike } from './testing/damage.ts';
import { hostFor, judged, linesOf } from './testing/judged.ts';
import { type Habits, PinDriver } from './testing/pin-driver.ts';
import type { Pace } from './testing/timed-host.ts';
import type { TraceOptions } from './trace/trace-options.ts';

/** Runs a driver. One that follows advice is given the record in which it got that advice. */
type Run = (advised: DriverRecord) => Promise<DriverRecord> | DriverRecord;

// Every driver here means to show 1234.
const ROWS = '0x06 0x00 0x5B 0x00 0x4F 0x00 0x66 0x00';
const DIGITS = '0x06 0x5B 0x4F 0x66';
const FOUR = '[0x68 0x06] [0x6A 0x5B] [0x6C 0x4F] [0x6E 0x66]';
const WAKE = '[0x84 0x12 0x01]';
const SHOW = {
  vk1624: `[0x03] [0x40] [0xC0 ${ROWS} 0x00:6] [0x8F]`,
  tm1638: `[0x40] [0xC0 ${ROWS} 0x00:8] [0x8F]`,
  tm1637: `[0x40] [0xC0 ${DIGITS} 0x00 0x00] [0x8F]`,
  tm1650: `${FOUR} [0x48 0x11]`,
  vk16d32aq: `${WAKE} [0x84 0x00 ${DIGITS} 0x00:8] [0x84 0x12 0x03]`,
};
type ChipId = keyof typeof SHOW;
const EXPECT = { expect: '1234' };

const stream =
  (chip: ChipId, text = SHOW[chip], options: TraceOptions = {}): Run =>
  () =>
    judged(chip, text, options);
const capture =
  (chip: ChipId, text = SHOW[chip], { acks = '', ...options }: TraceOptions & { acks?: string } = {}): Run =>
  () =>
    judged(chip, Object.assign(hostFor(chip), { acks }).send(text), options);
const paced =
  (chip: ChipId, pace: Partial<Pace>, more = ''): Run =>
  () =>
    judged(chip, hostFor(chip, pace).send(`${SHOW[chip]} ${more}`));
const pins =
  (chip: ChipId, habits: Habits, more = ''): Run =>
  () =>
    new PinDriver(chip, habits).send(`${SHOW[chip]} ${more}`).record();
const captureOfPins =
  (chip: ChipId, habits: Habits, more = ''): Run =>
  () =>
    judged(chip, vcdOf(new PinDriver(chip, habits).send(`${SHOW[chip]} ${more}`), linesOf(chip)));
const fromSource =
  (delayNs: number): Run =>
  () =>
    judgeScript('tm1638', function* () {
      for (const bytes of [[0x40], [0xc0, ...ROWS.split(' ').map(Number), ...new Array(8).fill(0)], [0x8f]]) {
        yield* threeWire(delayNs).frame(1, bytes);
      }
    });
const vcd =
  (edit: (text: string) => string, chip: ChipId, options: TraceOptions = {}): Run =>
  () =>
    judged(chip, edit(vcdOf(hostFor(chip).send(SHOW[chip]), linesOf(chip))), options);
const shipped =
  (name: string, options: string): Run =>
  async () =>
    (await firmware(name.replace('-buggy', ''), example(`${name}.hex`), options)).record;
const assembled =
  (chip: string, hex: string, options = ''): Run =>
  async () =>
    (await firmware(chip, tempFolder().save('a.hex', hex), `--pins CLK=D9,DIO=D8,STB=D10 ${options}`)).record;
const spiky =
  (options: (advice: string) => TraceOptions, hasUnit = true): Run =>
  (advised) => {
    const host = hostFor('tm1637').send(SHOW.tm1637);
    const text = vcdOf(spike(host, CLK, riseOf(host, CLK, 15) + 1000, 80), ['CLK', 'DIO']);
    return judged('tm1637', hasUnit ? text : text.replace('1 ns', '1 s'), options(advised?.findings[0]?.advice ?? ''));
  };

/** A host that puts each bit on the line this long after the rising edge before it. The clock is high for 4 µs. */
function changesDataAfter(delayNs: number): Run {
  const { edges, timeNs } = hostFor('tm1638').send(SHOW.tm1638);
  const levelsAt = (ns: number): number => edges.findLast(([at]) => at <= ns)?.[1] ?? 0;
  // The plain host changes the data 6 µs after a rising edge.
  const earlierNs = 6000 - delayNs;
  const times = [...new Set(edges.flatMap(([ns]) => [ns, Math.max(0, ns - earlierNs)]))].sort((a, b) => a - b);
  const moved = times.map((ns) => [ns, (levelsAt(ns) & ~DIO) | (levelsAt(ns + earlierNs) & DIO)] as const);
  return () => judged('tm1638', vcdOf({ edges: moved, timeNs }, linesOf('tm1638')));
}

const ROW_BYTES = [0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, 0];
const picture = (cells: number): string[] => [
  frame([0x40]),
  frame([0xc0, ...ROW_BYTES, ...new Array(cells - 8).fill(0)]),
  frame([0x8f]),
];

/** Sends the picture on the SPI, whose control register is given. */
function spi(control: number): Run {
  const send = (bytes: number[]): string =>
    `cbi 5, 2 | ${bytes.map((byte) => `ldi r16, ${byte} | rcall put`).join('|')} | rcall pause | sbi 5, 2 | rcall pause`;
  const steps = [[0x40], [0xc0, ...ROW_BYTES, ...new Array(8).fill(0)], [0x8f]].map(send).join('|');
  const routines =
    'put: out 0x2e, r16 | wait: in r16, 0x2d | sbrs r16, 7 | rjmp wait | ret | pause: ldi r18, 9 | spin: dec r18 | brne spin | ret';
  const hex = hexOf(
    `ldi r16, 0x2c | out 5, r16 | out 4, r16 | ${store(0x4c, control)} | ${steps} | ${HALT} | ${routines}`,
  );
  return async () =>
    (await firmware('tm1638', tempFolder().save('a.hex', hex), '--pins CLK=D13,DIO=D11,STB=D10')).record;
}

/** Polls a TM1618, and prints the number of each key bit that is set in the first `bytes` bytes. */
function keyPrinter(bytes: number, idMask = 0xff): Run {
  const read = `cbi 5, 2 | ldi r16, 0x42 | rcall send | cbi 4, 0 | rcall pause | ldi r20, 0
    next: cbi 5, 1 | rcall pause | sbi 5, 1 | rcall pause | sbic 3, 0 | rcall print | inc r20 | cpi r20, ${8 * bytes} | brne next
    sbi 5, 2 | sbi 4, 0`;
  const print = `print: mov r16, r20 | andi r16, ${idMask} | subi r16, 0xbf | rcall char | ldi r16, 10
    char: lds r21, 0xc0 | sbrs r21, 5 | rjmp char | sts 0xc6, r16 | ret`;
  // It sleeps between polls, which costs a simulation nothing.
  const nap = `${store(0xb1, 5)} | nap: sbis 0x17, 0 | rjmp nap | sbi 0x17, 0`;
  const rows = [0x06, 0, 0x1b, 0x10, 0x0f, 0x10, 0x06, 0x18];
  const steps = [store(0xc1, 8), frame([0x00]), frame([0x40]), frame([0xc0, ...rows]), frame([0x8f])];
  return assembled('tm1618', program(...steps, `poll: ${read}`, nap, 'rjmp poll', print), '--sweep --clock 1MHz');
}

/** Shows the picture on a TM1637 in open drain, and after each byte does this about the ACK. */
function ackWaiter(wait: string): Run {
  const put = `put: ldi r17, 8 | bit: sbi 4, 1 | sbi 4, 0 | sbrc r16, 0 | cbi 4, 0 | rcall pause | cbi 4, 1 | rcall pause | lsr r16 | dec r17 | brne bit
    sbi 4, 1 | cbi 4, 0 | rcall pause | ${wait} | cbi 4, 1 | rcall pause | sbi 4, 1 | ret | pause: ldi r18, 2 | spin: dec r18 | brne spin | ret`;
  const send = (bytes: number[]): string =>
    `sbi 4, 0 | ${bytes.map((byte) => `ldi r16, ${byte} | rcall put`).join('|')} | sbi 4, 0 | cbi 4, 1 | rcall pause | cbi 4, 0`;
  const hex = hexOf([...[[0x40], [0xc0, 0x06, 0x5b, 0x4f, 0x66, 0, 0], [0x8f], [0x40]].map(send), HALT, put].join('|'));
  const options = '--pins CLK=D9,DIO=D8 --clock 1MHz --withhold-ack 10 --quiet-for 10ms';
  return async () => (await firmware('tm1637', tempFolder().save('a.hex', hex), options)).record;
}

const wired = (chip: ChipId, digits: string[]): TraceOptions => ({
  wiring: wiringFrom(loadSpec(chip), 'board', { digits }),
});
const suggested =
  (text: string, options: TraceOptions = {}): Run =>
  async ({ display }) => {
    const {
      suggestedWiring = (await capture('tm1637', text, { ...EXPECT, ...options })(undefined)).display.suggestedWiring,
    } = display;
    return capture('tm1637', text, {
      ...EXPECT,
      ...options,
      wiring: wiringFrom(loadSpec('tm1637'), 'found', suggestedWiring),
    })(undefined);
  };
const KEYS = '[0x42 r:4]';
const REVERSED = '[0x40] [0xC0 0x66 0x4F 0x5B 0x06 0x00 0x00]';
const SHUFFLED = '[0x40] [0xC0 0x5B 0x06 0x66 0x4F 0x00 0x00]';
const RESTARTED = '[0x84 0x10 0x07 [0x84 0x10 0x07]';

/** The start of a piece of advice, a driver that gets it, and that driver after following it in each way offered. */
const CASES: readonly (readonly [advice: string, faulty: Run, ...mended: Run[]])[] = [
  ['Give each command a frame', stream('vk1624', SHOW.vk1624.replace('[0x40] [', '[0x40 ')), stream('vk1624')],
  ['Read at most 4 bytes', stream('tm1638', `${SHOW.tm1638} [0x42 r:5]`), stream('tm1638', `${SHOW.tm1638} ${KEYS}`)],
  [
    'Select auto-increment',
    stream('tm1637', SHOW.tm1637.replace('0x40', '0x44')),
    stream('tm1637'),
    stream('tm1637', '[0x44] [0xC0 0x06] [0xC1 0x5B] [0xC2 0x4F] [0xC3 0x66] [0xC4 0x00] [0xC5 0x00] [0x8F]'),
  ],
  ['Stop the burst', stream('vk1624', SHOW.vk1624.replace(':6', ':8')), stream('vk1624')],
  [
    'Check the bounds',
    stream('vk1624', `${SHOW.vk1624} [0xCD 0x00] [0xCE 0x00]`),
    stream('vk1624', `${SHOW.vk1624} [0xCD 0x00]`),
  ],
  [
    'Remove this command',
    stream('vk1624', `[0x48] ${SHOW.vk1624}`),
    stream('vk1624'),
    stream('vk1624', `[0x40] ${SHOW.vk1624}`),
  ],
  [
    'First wake the chip',
    stream('vk16d32aq', `[0x84 0x00 ${DIGITS} 0x00:8] ${WAKE} [0x84 0x12 0x03]`),
    stream('vk16d32aq'),
  ],
  ['Send only listed commands', stream('tm1637', `[0x03] ${SHOW.tm1637}`), stream('tm1637')],
  ['Send eight clocks', stream('vk1624', SHOW.vk1624.replace('0x8F', '0x8F 0x01.1')), stream('vk1624')],
  ['End each frame', stream('tm1637', SHOW.tm1637.replace('[0x40]', '[0x40')), stream('tm1637')],
  ['End each frame', capture('vk1624', SHOW.vk1624.replace('0x8F]', '0x8F; wait 5000')), capture('vk1624')],
  [
    'Clear the whole RAM',
    stream('vk1624', `[0x8F] [0xC0 ${ROWS}]`),
    stream('vk1624', `[0xC0 0x00:14] [0x8F] [0xC0 ${ROWS}]`),
  ],
  ['Check how the driver lays', stream('vk1624', SHOW.vk1624.replace('0x06 0x00', '0x06 0x40')), stream('vk1624')],
  [
    'Select a mode',
    stream('vk1624', `[0x00] [0xC0 0x00:6 ${ROWS}] [0x8F]`),
    stream('vk1624', `[0x03] [0xC0 0x00:6 ${ROWS}] [0x8F]`),
  ],

  ["Check the chip's power", capture('tm1650', SHOW.tm1650, { acks: 'N'.repeat(10) }), capture('tm1650')],
  [
    'The chip answers all that',
    capture('tm1650', SHOW.tm1650, { acks: 'NN' }),
    capture('tm1650', `wait 60000; ${SHOW.tm1650}`, { powerOnNs: 0 }),
  ],
  ['The chip answers at first', capture('tm1650', SHOW.tm1650, { acks: 'AAAANNNNNN' }), capture('tm1650')],
  [
    'The chip acknowledges the same',
    capture('tm1650', `[0x68 0x00] ${SHOW.tm1650}`, { acks: 'AANN' }),
    capture('tm1650', `[0x68 0x00] ${SHOW.tm1650}`),
  ],
  [
    'The chip acknowledges every other',
    capture('tm1650', `${SHOW.tm1650} [0x49 0xFF]`, { acks: `${'A'.repeat(10)}NN` }),
    capture('tm1650', `${SHOW.tm1650} [0x4F 0x2E]`),
  ],
  [
    "The datasheet's first byte",
    capture('tm1650', '[0xD0] [0xD4] [0xD8] [0xDC] [0x90]', { acks: 'NNNNN' }),
    capture('tm1650'),
  ],
  [
    'Check that address',
    capture('tm1650', `[0x78 0x00] ${SHOW.tm1650}`, { acks: 'NN' }),
    capture('tm1650'),
    capture('tm1650', `[0x7A 0x00] ${SHOW.tm1650}`),
  ],
  [
    'If there is such a device',
    capture('tm1650', `${SHOW.tm1650} [0x4E 0x08]`),
    capture('tm1650', `${SHOW.tm1650} [0x46 0x08]`),
    capture('tm1650'),
  ],

  [
    'Wait longer between lowering',
    paced('tm1638', { low: 300, setup: 200 }),
    paced('tm1638', { low: 500, setup: 200 }),
  ],
  ['Wait longer between raising', paced('tm1638', { high: 300 }), paced('tm1638', { high: 500 })],
  [
    'Slow the clock down',
    paced('tm1638', { low: 450, high: 450, setup: 200 }),
    paced('tm1638', { low: 900, high: 900, setup: 400 }),
  ],
  ['Set the data line, wait', paced('tm1638', { setup: 50 }), paced('tm1638', { setup: 500 })],
  ['Change the data line only', changesDataAfter(50), changesDataAfter(4100)],
  ['Wait after raising STB', paced('tm1638', { gap: 500 }), paced('tm1638', { gap: 1500 })],
  ['Wait after the last bit', paced('tm1638', { tail: 500 }), paced('tm1638', { tail: 1500 })],
  [
    'Wait after the read command',
    paced('tm1637', { high: 500 }, '[0x42 r]'),
    paced('tm1637', { high: 2500 }, '[0x42 r]'),
  ],
  [
    'Wait after raising the clock, before the START',
    paced('vk16d32aq', { tail: 300 }, RESTARTED),
    paced('vk16d32aq', { tail: 900 }, RESTARTED),
  ],
  ['Wait after the START', paced('tm1650', { lead: 50 }), paced('tm1650', { lead: 500 })],
  ['Wait after raising the clock, before the STOP', paced('tm1650', { tail: 50 }), paced('tm1650', { tail: 500 })],
  ['Wait after each STOP', paced('tm1650', { gap: 50 }), paced('tm1650', { gap: 500 })],
  [
    'Wait at start-up',
    capture('tm1650', SHOW.tm1650, { powerOnNs: 0 }),
    capture('tm1650', `wait 60000; ${SHOW.tm1650}`, { powerOnNs: 0 }),
  ],
  ['Set the SPI to a slower clock', spi(0x7c), spi(0x7e)],
  ['Use SPI mode 3 or 0', spi(0x7a), spi(0x7e), spi(0x72)],

  ['Make the data pin an input as soon', pins('tm1637', { letsGo: 'never' }), pins('tm1637', { letsGo: 'at-once' })],
  [
    'Never drive the data line high',
    pins('tm1637', { letsGo: 'a-step-later' }),
    pins('tm1637', { letsGo: 'a-step-later', openDrain: DIO }),
  ],
  ['Keep the last bit', pins('tm1637', { letsGo: 'before' }), pins('tm1637', { letsGo: 'at-once' })],
  ['Make the data pin an input from the end', pins('tm1638', { duringKeys: true }, KEYS), pins('tm1638', {}, KEYS)],
  ['Make the data pin an input after', pins('tm1638', { duringKeys: false }, KEYS), pins('tm1638', {}, KEYS)],
  ['Raise the clock first', pins('tm1638', { readsAfterNs: 4000 }, KEYS), pins('tm1638', { keyLowNs: 4000 }, KEYS)],
  [
    'Wait more than 2.3 µs',
    pins('tm1638', { readsAfterNs: 125, riseNs: 2000 }, KEYS),
    pins('tm1638', { keyLowNs: 2400, riseNs: 2000 }, KEYS),
  ],
  ['Lower the clock after the read', pins('tm1638', { readsAhead: true }, '[0x42 r]'), pins('tm1638', {}, '[0x42 r]')],
  ["Set a pin's level", pins('tm1638', { blipNs: 125 }), pins('tm1638', {})],
  [
    'Wait longer after each edge',
    pins('tm1637', { openDrain: CLK | DIO, riseNs: 90_000 }),
    pins('tm1637', { openDrain: CLK | DIO, riseNs: 90_000, stepNs: 100_000 }),
    pins('tm1637', { openDrain: CLK | DIO, riseNs: 500 }),
  ],
  [
    'Shorten the wires',
    spiky(() => ({})),
    capture('tm1637'),
    spiky((advice) => ({ deglitchNs: parseDuration(advice.slice(advice.lastIndexOf(' '), -1)) })),
  ],
  ['Shorten the wires', spiky(() => ({}), false), capture('tm1637')],
  [
    'Fit a pull-up',
    captureOfPins('tm1637', { duringKeys: false }, '[0x42 r]'),
    captureOfPins('tm1637', {}, '[0x42 r]'),
  ],
  ['Check that the data wire', capture('tm1638', `${SHOW.tm1638} ${KEYS}`), captureOfPins('tm1638', {}, KEYS)],
  [
    'Slow the key read down',
    capture('tm1637', `${SHOW.tm1637} [0x42 0xFE]`),
    captureOfPins('tm1637', { riseNs: 3000, keyLowNs: 6000 }, '[0x42 r]'),
  ],

  [
    'Give the wait a time limit',
    ackWaiter('wait: sbic 3, 0 | rjmp wait'),
    ackWaiter('in r19, 3'),
    ackWaiter('ldi r19, 50 | wait: dec r19 | breq gone | sbic 3, 0 | rjmp wait | gone: nop'),
  ],
  ['Read every key byte', keyPrinter(1), keyPrinter(3)],
  ['Check the shifts', keyPrinter(3, 7), keyPrinter(3)],
  ['Do not rely on what', shipped('vk1624-buggy', '--portability'), shipped('vk1624', '--portability')],
  [
    'Write every cell',
    assembled('vk1624', program(...picture(8)), '--portability'),
    assembled('vk1624', program(...picture(14)), '--portability'),
    (advised) => {
      const map = tempFolder().save('map.json', { digits: ['GRID1', 'GRID2', 'GRID3', 'GRID4'] });
      return assembled('vk1624', program(...picture(8)), `--portability --wiring ${map}`)(advised);
    },
  ],

  [
    'From dim to bright',
    stream('tm1650', `${FOUR} [0x48 0x21] [0x48 0x11] [0x48 0x01]`),
    stream('tm1650', `${FOUR} [0x48 0x21] [0x48 0x11] [0x48 0x10] [0x48 0x11]`),
  ],
  ['Set the on bit', stream('vk1624', SHOW.vk1624.replace('0x8F', '0x87')), stream('vk1624')],
  [
    'Start the capture before',
    capture('tm1650', FOUR),
    capture('tm1650'),
    capture('tm1650', FOUR, { alreadyOn: true }),
  ],
  ['The RAM holds that text', stream('tm1650', FOUR, EXPECT), stream('tm1650', SHOW.tm1650, EXPECT)],
  ['Another wiring shows', capture('tm1637', SHUFFLED, EXPECT), suggested(SHUFFLED, { alreadyOn: true })],
  [
    'The digits are in reverse',
    stream('tm1637', `${REVERSED} [0x8F]`, EXPECT),
    stream('tm1637', `${REVERSED} [0x8F]`, { ...EXPECT, ...wired('tm1637', ['GRID4', 'GRID3', 'GRID2', 'GRID1']) }),
  ],
  [
    'If the board has the suggested',
    capture('tm1637', `${SHUFFLED} [0x8F]`, EXPECT),
    suggested(`${SHUFFLED} [0x8F]`),
    capture('tm1637', SHOW.tm1637, EXPECT),
  ],
  [
    'Check the addresses',
    stream('tm1637', SHOW.tm1637.replace('0x66', '0x7F'), EXPECT),
    stream('tm1637', SHOW.tm1637, EXPECT),
  ],

  ['In a simulation, look', vcd((text) => text.replace(/(#200000\n)./, '$1x'), 'tm1638'), capture('tm1638')],
  ['Save or copy the file', vcd((text) => text.replace(/\n#\d+\n$/, '\n1'), 'tm1638'), capture('tm1638')],
  [
    'If the chip had just been',
    capture('vk16d32aq', SHOW.vk16d32aq.replace(WAKE, '')),
    capture('vk16d32aq', SHOW.vk16d32aq, { powerOnNs: 0 }),
  ],
  [
    'Dump the lines from power-on',
    vcd((text) => text.replace(/#0\n[\s\S]*?(?=#248000\n)/, '#0\nx!\nx"\n#244000\n1!\n1"\n'), 'vk16d32aq', {
      powerOnNs: 0,
    }),
    capture('vk16d32aq', SHOW.vk16d32aq, { powerOnNs: 0 }),
  ],
  ['Add a delay of', fromSource(0), fromSource(1000)],
];

describe('advice', () => {
  /** The ids of the advice that the cases have been given. */
  const given = new Set<string>();

  it.each(CASES)('"%s…" mends a driver that gets it', async (start, faulty, ...mended) => {
    const advised = await faulty(undefined);
    const advice = advised.findings.map((finding) => finding.advice);
    expect(advice).toContainEqual(expect.stringMatching(`^${start}`));
    given.add(advised.messages?.find(({ text }) => advice.includes(text) && text.startsWith(start))?.id as string);
    for (const run of mended) {
      const { verdict, findings, display } = await run(advised);
      // A note with no advice, as for an ACK that the test itself withholds, asks for no change.
      const left = findings.filter((finding) => finding.advice !== '').map(({ message }) => message);
      expect({ verdict, left, shows: display.final.text.replace(/^ +|[ ?]+$/g, '') }).toEqual({
        verdict: 'pass',
        left: [],
        shows: '1234',
      });
    }
  });

  it('has a case above for all the advice in the catalogues', () => {
    const ids = Object.keys(ENGLISH_TEMPLATES).filter((id) => id.includes('.advice.'));
    expect([...given].sort()).toEqual(ids.sort());
  });
});
