import { Chip } from '../../../model/chip.ts';
import type { Picture } from '../../../model/picture.ts';
import type { ExpectedWord } from '../../../model/stream-model.ts';
import { Dice } from '../../../spec/base/dice.ts';
import type { Look } from '../../../spec/bus/reply.ts';
import { LOOK, type Request, type Token } from '../../../spec/bus/stream.ts';
import { busProfileOf } from '../../../spec/bus-profile.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import { ACK, Core, SEND, SILENT } from '../../emulator/cores/core.ts';
import type { Part, PartLayout } from '../../emulator/parts/part.ts';
import { ModelDut } from './model-dut.ts';

/** Each answer costs a preview of the whole frame so far. Past this length, a byte is answered as the last one was. */
const LONGEST_PREVIEW = 64;
const LONGEST_FRAME = 4096;

/** Puts a `ModelDut` behind the emulator's pins, by turning the bytes of their shift register into requests. */
export class ModelCore extends Core {
  private readonly chip: Chip;
  private readonly device: ModelDut;
  private bytes: number[] = [];
  private keyBytes: number[] = [];
  private reads = 0;
  private acknowledged = true;

  /** It takes the first reading of every point, and passes over any frame that the spec does not describe. */
  constructor(spec: ChipSpec, initialRam: readonly number[]) {
    super(partOf(spec), {}, new Dice(0));
    this.chip = Chip.of(spec);
    this.device = new ModelDut(spec, { readings: 'first-readings', initialRam });
  }

  override open(): void {
    super.open();
    this.bytes = [];
    this.reads = 0;
    this.acknowledged = true;
    const names = [...this.chip.keys.keys()];
    const keys = this.keypad.held.map((key) => names[this.part.keys.indexOf(key)] as string);
    this.device.play([
      { kind: 'keys', keys },
      { kind: 'wait', us: this.chip.settleUs },
    ]);
  }

  command(byte: number): number {
    return this.data(byte);
  }

  data(byte: number): number {
    const { bytes } = this;
    if (this.reads > 0) return SILENT;
    if (bytes.length < LONGEST_FRAME) bytes.push(byte);
    if (bytes.length > LONGEST_PREVIEW) return this.acknowledged ? ACK : SILENT;
    const form = this.chip.commandOf(bytes)?.form;
    const reads = form?.body === 'keys' ? form.longestBody : 0;
    const { words } = this.device.preview([this.frame(reads)]);
    const keyWords = words.splice(words.length - reads);
    const ack = words.at(-1);
    this.acknowledged = ack?.mask ? ack.value === 1 : this.acknowledged && !form?.foreign;
    if (!this.acknowledged) return SILENT;
    this.keyBytes = keyWords.map(leastAllowed);
    return reads > 0 ? ACK | SEND : ACK;
  }

  override transmit(): number {
    return this.keyBytes[this.reads++] ?? 0xff;
  }

  override close(cutBits: number): void {
    this.device.play([this.frame(Math.min(this.reads, this.keyBytes.length), cutBits)]);
  }

  /** What the model does not know is shown lit, so that it differs from any picture that a driver means. */
  override look(): Look {
    const { lit, known, brightness } = this.device.preview([LOOK]).pictures[0] as Picture;
    const shown = lit.map((row, grid) => row | (~(known[grid] as number) & this.part.segments));
    return shown.some(Boolean) ? { lit: shown, duty: this.brightness(brightness ?? -1) } : { lit: shown };
  }

  layout(): PartLayout {
    return this.part;
  }

  /** The code's rank, which is all that a comparison of two looks needs. */
  brightness(level: number): number {
    const { order } = this.chip.spec['x-brightness'];
    return (order.indexOf(level) + 1) / order.length;
  }

  private frame(reads: number, bits = 0): Request {
    const cut = bits > 0 ? [{ bits, value: 0 }] : [];
    return { kind: 'bus', tokens: ['[', ...this.bytes, ...new Array<Token>(reads).fill('r'), ...cut, ']'] };
  }
}

function leastAllowed({ value, mask, except = [] }: ExpectedWord): number {
  for (let byte = 0; byte < 256; byte++) if ((byte & mask) === value && !except.includes(byte)) return byte;
  return value;
}

/** What the emulator's pins need to know. Chips that send their low bit first acknowledge their own key byte. */
function partOf(spec: ChipSpec): Part {
  const { grids, segments: pins } = spec['x-display'];
  const segments = pins.reduce((mask, pin, bit) => (pin === null ? mask : mask | (1 << bit)), 0);
  const common = {
    ...busProfileOf(spec),
    ramSize: spec['x-ram'].bytes,
    bytesPerGrid: spec['x-ram'].bytesPerGrid,
    segments,
    keys: keysOf(spec).map(({ name, row }) => ({ name: name.toUpperCase(), line: row + 1, byte: 0, code: 0 })),
    keyResponseUs: 0,
    resetUs: (spec['x-timing']['timing.power-on']?.minNs ?? 0) / 1e3,
    slotUs: 1,
    points: {},
    states: [],
  };
  return common.order === 'lsb'
    ? { ...common, family: 'titan', modes: [], powerOnLayout: { grids, segments }, keyBytes: 0, unusedKeyBits: 0 }
    : { ...common, family: 'two-byte' };
}
