import type { ExpectedByte, Frame } from '../../../model/frame.ts';
import { ReferenceModel } from '../../../model/reference-model.ts';
import { Dice } from '../../../spec/base/dice.ts';
import type { Look } from '../../../spec/bus/reply.ts';
import { busProfileOf } from '../../../spec/bus-profile.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import { ACK, Core, SEND, SILENT } from '../../emulator/cores/core.ts';
import type { Part, PartLayout } from '../../emulator/parts/part.ts';

/** Each answer costs a trial of the frame so far. Past this length a frame is answered as it was before. */
const LONGEST_TRIAL = 64;
const LONGEST_FRAME = 4096;

/** The reference model behind the emulator's pins, for a chip that has a spec and no emulator. */
export class ModelCore extends Core {
  private readonly spec: ChipSpec;
  private readonly model: ReferenceModel;
  /** The model takes whole frames, so the answer to each byte is tried out on this copy of it. */
  private readonly trial: ReferenceModel;
  private bytes: number[] = [];
  private keyBytes: number[] = [];
  private reads = 0;
  private acknowledged = true;

  /** It follows the first reading of every point. */
  constructor(spec: ChipSpec, powerOnRam: readonly number[]) {
    super(partOf(spec), {}, new Dice(0));
    this.spec = spec;
    this.model = new ReferenceModel(spec, { assume: 'first-readings' });
    this.trial = new ReferenceModel(spec, { assume: 'first-readings' });
    const { ram, ramKnown } = this.model.state;
    ram.set(ram.map((_, cell) => powerOnRam[cell % powerOnRam.length] as number));
    ramKnown.fill(1);
  }

  override open(): void {
    super.open();
    this.bytes = [];
    this.reads = 0;
    this.acknowledged = true;
    const { keys } = this.part;
    const names = [...this.model.chip.keys.keys()];
    this.model.holdKeys(this.keypad.held.map((key) => names[keys.indexOf(key)] as string));
    this.model.wait(this.spec['x-keys']?.settleUs ?? 0);
  }

  command(byte: number): number {
    return this.data(byte);
  }

  data(byte: number): number {
    const { bytes } = this;
    if (this.reads > 0) return SILENT;
    if (bytes.length < LONGEST_FRAME) bytes.push(byte);
    if (bytes.length > LONGEST_TRIAL) return this.acknowledged ? ACK : SILENT;
    const command = this.model.chip.commandOf(bytes);
    const reads = command?.form.body === 'keys' ? command.form.longestBody : 0;
    const outcome = this.tryOut({ bytes, reads });
    this.acknowledged = outcome.acks.at(-1) ?? (this.acknowledged && !command?.form.foreign);
    if (!this.acknowledged) return SILENT;
    this.keyBytes = outcome.reads.map(allowedByte);
    return reads > 0 ? ACK | SEND : ACK;
  }

  override transmit(): number {
    return this.keyBytes[this.reads++] ?? 0xff;
  }

  override close(cutBits: number): void {
    this.model.frame({ bytes: this.bytes, reads: Math.min(this.reads, this.keyBytes.length), cutBits });
  }

  /** What the model does not know is shown lit, so that it differs from any picture that a driver means. */
  override look(): Look {
    const { lit, known, brightness } = this.model.picture();
    const shown = lit.map((row, grid) => row | (~(known[grid] as number) & this.part.segments));
    if (shown.every((row) => row === 0)) return { lit: shown };
    return { lit: shown, duty: this.brightness(brightness ?? -1) };
  }

  layout(): PartLayout {
    return this.part;
  }

  /** The code's rank, which is all that a comparison of two looks needs. */
  brightness(level: number): number {
    const { order } = this.spec['x-brightness'];
    return (order.indexOf(level) + 1) / order.length;
  }

  private tryOut(frame: Frame): ReturnType<ReferenceModel['frame']> {
    const { state } = this.trial;
    const { settings, held, quietUs, lastCodeRead } = this.model.state;
    state.settings.set(settings);
    Object.assign(state, { held, quietUs, lastCodeRead });
    return this.trial.frame(frame);
  }
}

/** The least byte that the model allows. */
function allowedByte({ value, mask, except = [] }: ExpectedByte): number {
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
