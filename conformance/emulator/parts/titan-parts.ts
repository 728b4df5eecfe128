import type { PartLayout, Points, TitanPart } from './part.ts';
import { bitmapKeys, codedKeys } from './titan-keys.ts';

type Sheet = Pick<TitanPart, 'chip' | 'grids' | 'segments' | 'ramSize' | 'states'> & Partial<TitanPart>;

const ADDRESS_SPACE = 16;

function titan(sheet: Sheet): TitanPart {
  const part: TitanPart = {
    family: 'titan',
    wires: 3,
    order: 'lsb',
    ack: false,
    bytesPerGrid: 2,
    modes: [],
    powerOnLayout: sheet.modes?.at(-1) ?? { grids: sheet.grids, segments: sheet.segments },
    keys: [],
    keyBytes: 0,
    unusedKeyBits: 0,
    keyResponseUs: 4500,
    resetUs: 0,
    slotUs: 500,
    points: {},
    ...sheet,
  };
  const unsettled = Object.entries({ ...familyPoints(part), ...part.points }).filter(
    ([point]) => !(point in { ...part.settled, ...part.retired }),
  );
  const states = [...part.states, 'duty-values', 'writes-before-on'] as const;
  return { ...part, states, points: Object.fromEntries(unsettled) };
}

function familyPoints(part: TitanPart): Points {
  const hasGap = part.ramSize < ADDRESS_SPACE;
  const hasModes = part.modes.length > 1;
  return {
    'power.display': ['off'],
    'power.data-setting': ['write-auto'],
    'command.dont-care': ['ignored'],
    ...(part.modes.length > 0 && { 'mode.ram': ['kept'] }),
    ...(hasModes && !part.states.includes('same-mode-inert') && { 'mode.same': ['inert', 'blanks'] }),
    ...(hasModes && !part.states.includes('power-on-mode') && { 'power.mode': ['most-grids', 'fewest-grids'] }),
    ...(!part.states.includes('cut-byte') && { 'frame.cut-byte': ['dropped'] }),
    ...(part.wires === 2 && { 'bus.repeated-start': ['new-frame'], 'frame.incomplete': ['ignored'] }),
    'frame.pause': ['harmless'],
    'address.high-bits': ['aliases', 'dropped'],
    ...(hasGap && { 'address.past-end': ['dropped'] }),
    'burst.past-end': ['dropped', 'wraps', ...(hasGap ? ['wraps-at-16'] : []), 'sticks'],
    'fixed.extra-bytes': ['last-wins', 'first-wins'],
    'command.extra-bytes': ['ignored', 'data', 'commands'],
    'command.test-mode': ['recovers', 'needs-power-cycle'],
    'write.after-read': ['accepted', 'dropped'],
    ...(part.modes.length < 4 && { 'mode.undefined': ['inert', 'blanks'] }),
    ...(part.keys.length > 0 && {
      'read.fixed-bit': ['reads'],
      'keys.while-off': ['scanned', 'not-scanned'],
      'keys.chord': [part.noKeyCode === undefined ? 'all-keys' : 'lowest-code'],
    }),
    ...(part.keys.length > 0 && part.wires === 3 && { 'keys.extra-byte': ['zeros', 'ones', 'wraps'] }),
    ...(part.noKeyCode !== undefined && {
      'keys.extra-byte': ['ones', 'wraps', 'zeros'],
      'keys.second-read': ['repeats', 'no-key'],
    }),
    ...(part.unusedKeyBits !== 0 && { 'keys.unused-bits': ['zeros', 'ones'] }),
  };
}

/** The modes start at four grids. Each further grid takes over the highest segment pin that is left, SEG14 first. */
function sharedPinModes(segments: number, count: number): PartLayout[] {
  return Array.from({ length: count }, (_, mode) => ({ grids: 4 + mode, segments: segments & (0x3fff >> mode) }));
}

export const VK1624 = titan({
  chip: 'vk1624',
  grids: 7,
  segments: 0x3fff,
  ramSize: 14,
  modes: sharedPinModes(0x3fff, 4),
  settled: { 'power.data-setting': 'write-auto', 'address.high-bits': 'aliases' },
  states: ['cut-byte', 'power-on-mode', 'same-mode-inert'],
});

const VK1629D_SHEET: Sheet = {
  chip: 'vk1629d',
  grids: 8,
  segments: 0x0fff,
  ramSize: 16,
  keys: bitmapKeys(8, { K0: 3, K1: 2, K2: 1, K3: 0 }, 4),
  keyBytes: 4,
  states: ['chords', 'cut-byte', 'key-response'],
};

export const VK1629D = titan(VK1629D_SHEET);

export const TM1638 = titan({
  ...VK1629D_SHEET,
  chip: 'tm1638',
  segments: 0x03ff,
  keys: bitmapKeys(8, { K1: 2, K2: 1, K3: 0 }, 4),
  unusedKeyBits: 0x88,
  keyResponseUs: 4700,
  slotUs: 522,
});

const TM1628_SHEET: Sheet = {
  chip: 'tm1628',
  grids: 7,
  segments: 0x3bff,
  ramSize: 14,
  modes: sharedPinModes(0x3bff, 4),
  keys: bitmapKeys(10, { K1: 0, K2: 1 }, 3),
  keyBytes: 5,
  unusedKeyBits: 0x24,
  keyResponseUs: 8448,
  slotUs: 528,
  settled: { 'address.past-end': 'dropped', 'mode.ram': 'kept' },
  states: ['cut-byte', 'power-on-mode', 'same-mode-inert'],
};

export const TM1628 = titan(TM1628_SHEET);

export const TM1668 = titan({
  ...TM1628_SHEET,
  chip: 'tm1668',
  settled: { 'address.past-end': 'dropped' },
  states: ['cut-byte', 'power-on-mode'],
});

export const TM1620 = titan({
  chip: 'tm1620',
  grids: 6,
  segments: 0x30ff,
  ramSize: 12,
  modes: sharedPinModes(0x30ff, 3),
  states: ['cut-byte'],
});

export const TM1618 = titan({
  chip: 'tm1618',
  grids: 7,
  segments: 0x381f,
  ramSize: 14,
  modes: sharedPinModes(0x381f, 4),
  keys: bitmapKeys(5, { K2: 1 }, 3),
  keyBytes: 3,
  unusedKeyBits: 0x10,
  firstUnusedByte: 2,
  settled: { 'address.past-end': 'dropped', 'mode.ram': 'kept' },
  states: ['cut-byte', 'same-mode-inert'],
});

export const TM1616 = titan({
  chip: 'tm1616',
  grids: 4,
  segments: 0x7f,
  ramSize: 14,
  modes: [{ grids: 4, segments: 0x7f }],
  // At power-on it scans seven grids, three of which have no pins.
  powerOnLayout: { grids: 7, segments: 0x7f },
  settled: { 'address.past-end': 'dropped', 'mode.ram': 'kept' },
  states: ['cut-byte', 'same-mode-inert'],
});

const TWO_WIRE = { wires: 2, bytesPerGrid: 1, slotUs: 556 } as const;
const TWO_WIRE_WITH_KEYS = { ...TWO_WIRE, ack: true, commonAnode: true, keyBytes: 1, noKeyCode: 0xff } as const;

export const TM1637 = titan({
  ...TWO_WIRE_WITH_KEYS,
  chip: 'tm1637',
  grids: 6,
  segments: 0xff,
  ramSize: 6,
  keys: codedKeys(8, { K1: 0xf7, K2: 0xef }),
  settled: { 'address.past-end': 'dropped' },
  states: ['cut-byte'],
});

export const TM1651 = titan({
  ...TWO_WIRE_WITH_KEYS,
  chip: 'tm1651',
  grids: 4,
  segments: 0x7f,
  ramSize: 4,
  keys: codedKeys(7, { K1: 0xf7 }),
  settled: { 'address.past-end': 'dropped' },
  states: [],
});

const TM1640_SHEET: Sheet = {
  ...TWO_WIRE,
  chip: 'tm1640',
  grids: 16,
  segments: 0xff,
  ramSize: 16,
  points: { 'bus.repeated-start': ['new-frame', 'as-data'] },
  retired: { 'write.after-read': ['accepted', 'dropped'] },
  states: ['cut-byte'],
};

export const TM1640 = titan(TM1640_SHEET);
export const VK1640B = titan({ ...TM1640_SHEET, chip: 'vk1640b', grids: 12, ramSize: 12 });
