import { after, replace, volatile } from '../alter.ts';
import { ACK } from '../cores/core.ts';
import { DP, READ_KEY, SETTINGS, type TwoByteCore } from '../cores/two-byte-core.ts';
import type { TwoBytePart } from '../parts/part.ts';
import { corruptWrites } from './effects.ts';
import { type Fault, faultMaker } from './fault.ts';
import { stimulusOf } from './stimulus.ts';

function mirrored(value: number): number {
  return Number.parseInt([...value.toString(2).padStart(8, '0')].reverse().join(''), 2);
}

/** Faults of the settings byte, seven-segment mode and the key code. */
export function twoByteFaults(part: TwoBytePart): Fault<TwoByteCore>[] {
  const { blank, press } = stimulusOf(part);
  const lit = faultMaker<TwoByteCore>('lit', `${blank} [0x68 0xC1]`);
  const level = faultMaker<TwoByteCore>('level', `${blank} [0x68 0x01]`);
  const key = faultMaker<TwoByteCore>('key', blank);
  return [
    lit('data-lsb-first', 'Display data is taken least significant bit first', '', (core) =>
      corruptWrites(core, mirrored),
    ),
    lit('data-acts-as-settings', 'The data byte 0x48 is taken for settings too', '[0x6A 0x48]', (core) =>
      after(core, 'store', (_, value) => (value === SETTINGS ? core.applySettings(value) : undefined)),
    ),
    lit('data-acts-as-digit', 'The data byte 0x6E goes to GRID4', '[0x6A 0x6E]', (core) =>
      replace(core, 'store', (store, address, value) => store(value === 0x6e ? 3 : address, value)),
    ),
    lit('sleep-stays-lit', 'The sleep setting 0x04 is ignored', '[0x48 0x04]', (core) =>
      replace(core, 'applySettings', (apply, value) => (value === 0x04 ? undefined : apply(value))),
    ),
    lit('seven-segment-hides-seg7', 'Seven-segment mode hides SEG7', '[0x48 0x09]', (core) =>
      replace(core, 'row', (row, grid) => (core.sevenSegment ? row(grid) & ~0x40 : row(grid))),
    ),
    lit('seven-segment-dark', 'Seven-segment mode is dark at brightness code 3', '[0x48 0x39]', (core) =>
      replace(core, 'isLit', (isLit) => isLit() && !(core.sevenSegment && core.level === 3)),
    ),
    lit('seven-segment-sticks', 'Seven-segment mode cannot be left', '[0x48 0x09] [0x48 0x01]', (core) => {
      const state = volatile(core, { entered: false });
      after(core, 'applySettings', () => {
        state.entered ||= core.sevenSegment;
        core.sevenSegment = state.entered;
      });
    }),
    lit('seven-segment-erases-dp', 'Seven-segment mode clears every DP bit in RAM', '[0x48 0x09] [0x48 0x01]', (core) =>
      after(core, 'applySettings', () => {
        if (core.sevenSegment) core.ram.set(core.ram.map((value) => value & ~DP));
      }),
    ),
    lit(
      'seven-segment-drops-dp',
      'A DP bit written in seven-segment mode is not stored',
      '[0x48 0x09] [0x6A 0x80] [0x48 0x01]',
      (core) => corruptWrites(core, (value) => (core.sevenSegment ? value & ~DP : value)),
    ),
    level('code-0-dimmest', 'Brightness code 0 is the dimmest', '[0x48 0x71]; look; [0x48 0x01]', (core) =>
      replace(core, 'brightness', (_, code) => (code + 1) / 8),
    ),
    level(
      'seven-segment-full',
      'Seven-segment mode is always at full brightness',
      '[0x48 0x19]; look; [0x48 0x29]',
      (core) => replace(core, 'brightness', (duty, code) => duty(core.sevenSegment ? 0 : code)),
    ),
    key('reads-only-0x49', 'Keys are read with 0x49, and 0x4F gives nothing', press('KS1+GRID1'), (core) =>
      replace(core, 'command', (command, given) => {
        const answer = command(given === 0x49 ? READ_KEY : given);
        return given === READ_KEY ? answer & ACK : answer;
      }),
    ),
    key('key-code-bit-2', 'Bit 2 of the key code is 0', press('KS1+GRID1'), (core) =>
      replace(core, 'transmit', (transmit) => transmit() & ~0x04),
    ),
    key('key-lsb-first', 'The key code is sent least significant bit first', press('KS1+GRID1'), (core) =>
      replace(core, 'transmit', (transmit) => mirrored(transmit())),
    ),
    key(
      'seven-segment-loses-keys',
      'No key is seen in seven-segment mode',
      `[0x48 0x09]${press('KS1+GRID1')}`,
      (core) => replace(core, 'scansKeys', (scansKeys) => scansKeys() && !core.sevenSegment),
    ),
  ];
}
