import { after, replace, volatile } from '../alter.ts';
import type { TitanCore } from '../cores/titan-core.ts';
import type { TitanPart } from '../parts/part.ts';
import type { SerialChip } from '../pins/serial-chip.ts';
import { setAfter } from './effects.ts';
import { type Fault, faultMaker, when } from './fault.ts';
import { stimulusOf } from './stimulus.ts';

/** A byte cut short is taken as if the rest of it were zeros. */
function keepCutByte(chip: SerialChip, keeps: (cutBits: number) => boolean): void {
  replace(chip, 'endFrame', (endFrame, cutBits) => {
    if (cutBits > 0 && keeps(cutBits)) chip.core.receive(chip.shift);
    endFrame(cutBits);
  });
}

/** The bit counter is not cleared between frames. */
function misalign(chip: SerialChip, carries: (cutBits: number) => boolean): void {
  const left = volatile(chip.core, { bits: 0 });
  after(chip, 'endFrame', (cutBits) => {
    left.bits = carries(cutBits) ? cutBits : 0;
  });
  after(chip, 'beginFrame', () => {
    chip.bits = left.bits;
  });
}

function undoOnCut(core: TitanCore): void {
  const before = new Uint8Array(core.ram.length);
  after(core, 'open', () => before.set(core.ram));
  after(core, 'close', (cutBits) => {
    if (cutBits > 0) core.ram.set(before);
  });
}

function countStrayClocks(core: TitanCore, chip: SerialChip): void {
  const stray = volatile(core, { bits: 0 });
  after(chip, 'strayClock', () => stray.bits++);
  after(chip, 'beginFrame', () => {
    chip.bits = stray.bits & 7;
    stray.bits = 0;
  });
}

/** Whole bytes clocked while STB is high are taken: as commands, or as more of the last frame. */
function takeStrayBytes(chip: SerialChip, take: (byte: number) => void): void {
  const stray = volatile(chip.core, { bits: 0, shift: 0 });
  after(chip, 'beginFrame', () => Object.assign(stray, { bits: 0, shift: 0 }));
  after(chip, 'strayClock', (bit) => {
    stray.shift = (stray.shift >> 1) | (bit << 7);
    if (++stray.bits % 8 === 0) take(stray.shift);
  });
}

/** Faults in telling where a frame and a byte begin and end. */
export function framingFaults(part: TitanPart): Fault<TitanCore>[] {
  const fault = faultMaker<TitanCore>('lit', stimulusOf(part).blank);
  const longest = part.wires === 3 ? 7 : 6;
  return [
    ...when(
      part.states.includes('cut-byte'),
      fault('cut-byte-kept', 'A byte cut short is kept', '[0xC0 0x01.4]', (_, chip) => keepCutByte(chip, () => true)),
      fault(
        'cut-byte-kept-late',
        `A byte cut after exactly ${longest} bits is kept`,
        `[0xC0 0x01.${longest}]`,
        (_, chip) => keepCutByte(chip, (bits) => bits === longest),
      ),
      fault('cut-byte-kept-early', 'A data byte cut after exactly 1 bit is kept', '[0xC0 0x01.1]', (core, chip) =>
        keepCutByte(chip, (bits) => bits === 1 && core.count > 0),
      ),
      fault('cut-misaligns', 'A byte cut short shifts the next frame', '[0xC0 0x00.2] [0xC0 0x01]', (_, chip) =>
        misalign(chip, () => true),
      ),
      fault(
        'cut-misaligns-once',
        'A byte cut after exactly 5 bits shifts the next frame',
        '[0xC0 0x00.5] [0xC0 0x01]',
        (_, chip) => misalign(chip, (bits) => bits === 5),
      ),
      fault('cut-undoes-frame', 'A byte cut short undoes the whole bytes before it', '[0xC0 0x01 0x00.3]', undoOnCut),
      fault('cut-command-blanks', 'A command cut short switches the display off', '[0xC0 0x01] [0x0F.4]', (core) =>
        setAfter(core, 'close', { on: false }, (cutBits) => cutBits > 0 && core.count === 0),
      ),
    ),
    ...when(
      part.wires === 3,
      fault(
        'deselected-clocks',
        'Clocks while STB is high shift the next frame',
        '0x00.3 [0xC0 0x01]',
        countStrayClocks,
      ),
      fault(
        'deselected-commands',
        'Bytes clocked while STB is high act as commands',
        '[0xC0 0x01] 0x80',
        (core, chip) => takeStrayBytes(chip, (byte) => core.command(byte)),
      ),
      fault(
        'deselected-data',
        'Bytes clocked while STB is high go on with the last write',
        '[0xC0] 0x01',
        (core, chip) => takeStrayBytes(chip, (byte) => (core.after === 'address' ? core.write(byte) : undefined)),
      ),
    ),
  ];
}
