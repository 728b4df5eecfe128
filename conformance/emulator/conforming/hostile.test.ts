import { describe, expect, test } from 'vitest';
import { emulatedChips, listReadings, listVariants } from '../index.ts';
import { emulated } from '../testing/play.ts';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const TITAN = '[0x40] [0xC0 0x15:14] [0x8A]';
const VK1624 = `[0x03] ${TITAN}`;
const VK1629D = `[0x40] [0xCE 0x15:2] ${TITAN}`;
const VK16D32AQ = '[0x84 0x12 0x01] [0x84 0x00 0x15:12] [0x84 0x10 0x0F] [0x84 0x11 0x0B] [0x84 0x12 0x03]';
const VK1Q60 = '[0x48 0x01] [0x68 0x15] [0x6A 0x15] [0x6C 0x15] [0x6E 0x15]';
const SET_UP: Record<string, string> = {
  vk1624: VK1624,
  vk1629d: VK1629D,
  vk16d32aq: VK16D32AQ,
  vk1q60: VK1Q60,
  tm1620: '[0x02] [0x40] [0xC0 0x15:12] [0x8A]',
  tm1638: VK1629D,
  tm1651: '[0x40] [0xC0 0x15:4] [0x8A]',
};

/** For each point: a stream that meets it after set-up, and whether it may reach everything. */
const STIMULI: Record<string, Record<string, [string, 'everything'?]>> = {
  vk1624: {
    'power.display': ['power'],
    'frame.pause': ['[0xC0; wait 1000; 0x01]', 'everything'],
    'command.dont-care': ['[0xD0 0x01]', 'everything'],
    'mode.ram': ['[0x00]'],
    'address.past-end': ['[0xCE 0x01]'],
    'burst.past-end': ['[0xCD 0x01 0x01]'],
    'fixed.extra-bytes': ['[0x44] [0xC0 0x01 0x01]', 'everything'],
    'command.extra-bytes': ['[0x40 0x01]', 'everything'],
    'command.test-mode': ['[0x48]', 'everything'],
    'write.after-read': ['[0x42] [0xC0 0x01]'],
  },
  vk1629d: {
    'power.data-setting': ['power; [0xC0 0x00:16] [0x8F]'],
    'read.fixed-bit': ['[0x46 r]'],
    'mode.undefined': ['[0x03]; look'],
    'address.high-bits': ['[0xD0 0x01]'],
    'keys.while-off': ['[0x80] [0x42 r]'],
    'keys.chord': ['keys KS1+K0 KS2+K0; wait 20000; [0x42 r]'],
    'keys.extra-byte': ['[0x42 r:5]'],
  },
  tm1620: {
    'power.mode': ['power; [0xC0 0xFF:12]'],
    'mode.same': ['[0x02]; look'],
  },
  tm1638: { 'keys.unused-bits': ['[0x42 r:4]'] },
  tm1651: {
    'frame.cut-byte': ['[0xC0 0x01.3]', 'everything'],
    'bus.repeated-start': ['[0x40 [0xC0 0x01]', 'everything'],
  },
  vk16d32aq: {
    'frame.pause': ['[0x84 0x00; wait 1000; 0x01]', 'everything'],
    'current.steps': ['[0x84 0x10 0x07]'],
    'command.dont-care': ['[0x84 0x12 0x07]', 'everything'],
    'frame.cut-byte': ['[0x84 0x00 0x01 0x00.1]', 'everything'],
    'shutdown.writes': ['[0x84 0x12 0x00] [0x84 0x00 0x01] [0x84 0x10 0x01] [0x84 0x11 0x01]'],
    'shutdown.state': ['[0x84 0x12 0x00]'],
    'shutdown.direct-on': ['[0x84 0x12 0x00] [0x84 0x12 0x03]; look'],
    'burst.past-end': ['[0x84 0x0B 0x01 0x01]', 'everything'],
    'command.extra-bytes': ['[0x84 0x10 0x01 0x01]', 'everything'],
    'register.unknown': ['[0x84 0x20 0x01]', 'everything'],
    'bus.read': ['[0x85 r]', 'everything'],
    'bus.general-call': ['[0x00 0x06]', 'everything'],
    'scan.out-of-range': ['[0x84 0x11 0x0F]'],
    'frame.incomplete': ['[0x84 0x10]', 'everything'],
  },
  vk1q60: {
    'power.settings': ['power; wait 60000; look'],
    'off.ram': ['[0x48 0x00]'],
    'sleep.wake': ['[0x48 0x04] [0x48 0x01]', 'everything'],
    'keys.response': ['keys KS1+GRID1; wait 80000; [0x4F r]'],
    'keys.idle': ['[0x4F r]'],
    'command.dont-care': ['[0x48 0x81]', 'everything'],
    'frame.cut-byte': ['[0x00.3]', 'everything'],
    'keys.released-code': ['keys KS1+GRID1; wait 200000; keys; wait 200000; [0x4F r]'],
    'segments.dp': ['[0x48 0x09]; look'],
    'keys.while-off': ['[0x48 0x00] [0x4F r]'],
    'keys.chord': ['keys KS1+GRID1 KS3+GRID1; wait 200000; [0x4F r]'],
    'read.aliases': ['[0x49 r]', 'everything'],
    'settings.aliases': ['[0x4A 0x01]', 'everything'],
    'command.unknown': ['[0x50 0x00]', 'everything'],
    'command.extra-bytes': ['[0x68 0x01 0x01]', 'everything'],
    'frame.incomplete': ['[0x68]', 'everything'],
    'bus.repeated-start': ['[0x68 0x01 [0x6A 0x01]', 'everything'],
    'sleep.with-settings': ['[0x48 0x05]', 'everything'],
    'sleep.traffic': ['[0x48 0x04] [0x68 0x01]', 'everything'],
  },
};
const RELIGHT: Record<string, string> = {
  vk16d32aq: '[0x84 0x12 0x01] [0x84 0x12 0x03]',
  vk1q60: '[0x48 0x01]',
};

describe.each(Object.entries(STIMULI))('a hostile %s', (id, stimuli) => {
  test.each(Object.entries(stimuli))('spoils what %s may reach, and no more', (point, [stimulus, reach]) => {
    const runs = SEEDS.map((seed) =>
      [{}, { [point]: 'hostile' }].map((readings) => {
        const { play } = emulated(id, { seed, readings, powerOnRam: [0x33] });
        const see = (stream: string) => JSON.stringify(play(`${stream}; look`));
        return {
          before: see(SET_UP[id]),
          met: see(`${stimulus}; look; ${RELIGHT[id] ?? '[0x8A]'}`),
          setUpAgain: see(SET_UP[id]),
          powered: see(`power; wait 60000; ${SET_UP[id]}`),
        };
      }),
    );
    const stages = ['before', 'met', 'setUpAgain', 'powered'] as const;
    const spoilt = stages.filter((stage) => runs.some(([good, hostile]) => good[stage] !== hostile[stage]));
    expect(spoilt).toEqual(reach === 'everything' ? ['met', 'setUpAgain'] : ['met']);
  });
});

test('every point of the four chips has a stimulus above', () => {
  for (const id of ['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60']) {
    const tried = { ...(id === 'vk1629d' && STIMULI.vk1624), ...STIMULI[id] };
    expect(listReadings(id).filter(({ point }) => !(point in tried))).toEqual([]);
  }
});

test('"everything" waits for the next frame', () => {
  const chip = emulated('vk1624', { readings: { 'command.dont-care': 'hostile' } });
  expect(chip.look(`${VK1624} [0xBA]`)).toEqual({ lit: new Array(7).fill(0x515), duty: 0.25 });
});

test('in shutdown a hostile VK16D32AQ may refuse any byte of a write but the address and those for 0x12', () => {
  const { words } = emulated('vk16d32aq', { readings: { 'shutdown.writes': 'hostile' } });
  const answers = (frame: string) => new Set(Array.from({ length: 40 }, () => words(frame)));
  expect(answers('[0x84 0x00 0x01]')).toEqual(new Set(['A A A', 'A A N', 'A N A', 'A N N']));
  expect(answers('[0x84 0x12 0x00]')).toEqual(new Set(['A A A']));
});

test('the hostile CH455 answers ACK slots at random', () => {
  const words = emulated('ch455', { readings: { 'bus.ack': 'hostile' } }).words(VK1Q60);
  expect(new Set(words.split(' '))).toEqual(new Set(['A', 'N']));
});

describe('every variant keeps the required brightness', () => {
  const ladders = (id: string, commands: string[]) =>
    listVariants(id).map(({ options }) => {
      const chip = emulated(id, options);
      chip.play(SET_UP[id]);
      return commands.map((command) => chip.look(command)).map(({ duty, ma }) => duty ?? ma ?? 0);
    });
  const smallestStep = (ladder: number[]) => Math.min(...ladder.slice(1).map((value, at) => value - ladder[at]));

  test('VK1629D: within 1/32', () => {
    for (const ladder of ladders(
      'vk1629d',
      [...'89ABCDEF'].map((digit) => `[0x8${digit}]`),
    )) {
      const errors = [1, 2, 4, 10, 11, 12, 13, 14].map((sixteenths, at) => Math.abs(ladder[at] - sixteenths / 16));
      expect(Math.max(...errors)).toBeLessThan(1 / 32);
    }
  });

  test('VK16D32AQ: rising to between 63 and 77 mA', () => {
    for (const ladder of ladders(
      'vk16d32aq',
      [...'0123456789ABCDEF'].map((digit) => `[0x84 0x10 0x0${digit}]`),
    )) {
      expect(smallestStep(ladder)).toBeGreaterThan(0.02 * 77);
      expect(Math.abs(ladder[15] - 70)).toBeLessThan(7);
    }
  });

  test('VK1Q60: rising over 1 to 7, then 0', () => {
    for (const ladder of ladders(
      'vk1q60',
      [...'12345670'].map((digit) => `[0x48 0x${digit}1]`),
    )) {
      expect(smallestStep(ladder)).toBeGreaterThan(0.02);
    }
  });
});

test('slow keys are seen at the limit and no sooner', () => {
  expect(
    emulated('vk1629d', { quirks: ['slow-keys'] }).words('[0x8F]; keys KS1+K3; wait 19999; [0x42 r]; wait 1; [0x42 r]'),
  ).toBe('00 01');
});

test.each(emulatedChips())(
  'every variant of %s can be built, and starts dark unless its point says otherwise',
  (id) => {
    const lit = listVariants(id).filter(({ options }) => emulated(id, options).look().lit.some(Boolean));
    expect(lit.filter(({ name }) => !/^power\.(display|settings)=hostile$/.test(name))).toEqual([]);
  },
);
