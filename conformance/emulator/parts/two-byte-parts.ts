import type { PartKey, Points, Readings, TwoBytePart } from './part.ts';

const KEYS: PartKey[] = Array.from({ length: 28 }, (_, index) => {
  const [line, grid] = [index >> 2, index & 3];
  return { name: `KS${line + 1}+GRID${grid + 1}`, line: line + 1, byte: 0, code: 0x44 + 8 * line + grid };
});

const FAMILY_POINTS: Points = {
  'power.settings': ['zero'],
  'off.ram': ['kept'],
  'sleep.wake': ['wakes'],
  'keys.response': ['within-80ms'],
  'keys.idle': ['below-0x40'],
  'command.dont-care': ['ignored'],
  'frame.cut-byte': ['dropped'],
  'keys.released-code': ['bit6-cleared', '0x2e'],
  'segments.dp': ['dark', 'key-flag'],
  'keys.while-off': ['not-scanned', 'scanned'],
  'keys.chord': ['lowest-code', 'combined-code'],
  'read.aliases': ['refused', 'reads'],
  'settings.aliases': ['refused', 'as-0x48', 'acknowledged'],
  'command.unknown': ['refused', 'acknowledged'],
  'command.extra-bytes': ['ignored', 'last-wins'],
  'frame.incomplete': ['ignored'],
  'bus.repeated-start': ['new-frame'],
  'sleep.with-settings': ['dark', 'lit'],
  'sleep.traffic': ['stored', 'dropped'],
};

export const VK1Q60: TwoBytePart = {
  family: 'two-byte',
  chip: 'vk1q60',
  wires: 2,
  order: 'msb',
  ack: true,
  grids: 4,
  segments: 0xff,
  ramSize: 4,
  bytesPerGrid: 1,
  keys: KEYS,
  keyResponseUs: 40_000,
  resetUs: 25_000,
  slotUs: 2000,
  points: FAMILY_POINTS,
  states: ['key-response', 'writes-before-on'],
};

/** The relatives' sheets say more than the VK1Q60's does. */
function relative(chip: string, says: Readings, states: TwoBytePart['states'], open: Points): TwoBytePart {
  const settled: Readings = {
    'sleep.wake': 'wakes',
    'sleep.with-settings': 'dark',
    'keys.idle': 'below-0x40',
    'keys.while-off': 'not-scanned',
    ...says,
  };
  const unsettled = Object.entries(FAMILY_POINTS).filter(([point]) => !(point in settled));
  return {
    ...VK1Q60,
    chip,
    settled,
    states: ['key-response', 'key-combination', 'key-wakes', 'power-on-level', ...states],
    points: {
      ...Object.fromEntries(unsettled),
      'keys.busy-bus': ['scans-on', 'needs-quiet'],
      'keys.chord': ['lowest-code'],
      'sleep.key-wake': ['wakes'],
      ...open,
    },
  };
}

/** The first readings, and the scan of 4.68 ms, were measured on real parts. The spec cites the reports. */
export const TM1650: TwoBytePart = {
  ...relative('tm1650', { 'read.aliases': 'reads' }, ['first-press-wins'], {
    'settings.aliases': ['as-0x48', 'refused', 'acknowledged'],
    'command.extra-bytes': ['refused', 'ignored', 'last-wins'],
    'segments.dp': ['key-flag', 'dark'],
    'duty.ends': ['eighths'],
  }),
  slotUs: 1170,
};

export const CH455 = relative(
  'ch455',
  { 'off.ram': 'kept', 'settings.aliases': 'refused' },
  ['any-command-wakes', 'duty-values'],
  { 'bus.ack': ['absent', 'acknowledged'], 'sleep.traffic': ['wakes'] },
);
