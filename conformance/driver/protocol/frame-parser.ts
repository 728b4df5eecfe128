import type { Command } from '../../../model/command.ts';
import type { Frame, FrameOutcome } from '../../../model/frame.ts';
import type { ReferenceModel } from '../../../model/reference-model.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import { type BusFrame, endsUnseen, type Sender } from '../../monitor/bus-frame.ts';
import { frameMeaning } from './frame-text.ts';

/** A reading of an open point that is not its first. */
export type OtherReading = Readonly<Record<'point' | 'reading', string>>;

/** What the chip makes of one frame. */
export interface ParsedFrame {
  /** `partial`: its first bits seem to lie before the capture, so it was not checked. */
  readonly kind: 'ours' | 'foreign' | 'partial';
  readonly command: Command | undefined;
  readonly meaning: Message;
  /** The ids of the rules that it breaks. */
  readonly faults: readonly string[];
  /** The open points that its effect depends on. */
  readonly points: readonly string[];
  /** Set when the ACKs rule out the first reading of one of those points. */
  readonly other?: OtherReading | undefined;
  /** The most bytes that the frame may have. */
  readonly longest: number;
  /** The first byte that should have been acknowledged and was not; -1 for none. */
  readonly refusedAt: number;
}

/** Finds what each frame from the monitor means by running it through the reference model, whose state it changes. */
export class FrameParser {
  private readonly senders: (Sender | undefined)[] = new Array(256).fill(undefined);
  private readonly model: ReferenceModel;

  constructor(model: ReferenceModel) {
    this.model = model;
  }

  senderAfter(firstByte: number): Sender {
    this.senders[firstByte] ??= this.findSender(firstByte);
    return this.senders[firstByte];
  }

  /** `restarted` says that the frame before this one had no STOP. */
  parse(frame: BusFrame, restarted: boolean): ParsedFrame {
    const { model } = this;
    const { bytes, cut, ending, joinedLate } = frame;
    const longest = this.longestFrame(model.chip.commandOf(bytes));
    const undo = joinedLate || frame.acks !== '' ? model.state.checkpoint() : undefined;
    const cutBits = endsUnseen(frame) ? 0 : (cut?.bits ?? 0);
    const sent = model.frameOf(bytes);
    const input = { bytes: sent.bytes, reads: sent.reads ?? 0, cutBits, restarted };
    const [outcome, other] = this.runFitting(input, frame.acks, undo);
    const { command, points } = outcome;
    if (joinedLate && (bytes.length === 0 || outcome.faults.some((rule) => rule !== 'ram.unused-bits'))) {
      undo?.();
      const meaning = say('driver.meaning.partial');
      return { kind: 'partial', command: undefined, meaning, faults: [], points: [], longest, refusedAt: -1 };
    }
    const meaning = this.meaning(frame, outcome);
    if (command?.form.foreign) {
      // The ACK may be another device's, and then the wire does not show how this chip treats the frame.
      const relevant = frame.acks[0] === 'A' ? [] : points;
      return { kind: 'foreign', command, meaning, faults: [], points: relevant, longest, refusedAt: -1 };
    }

    const faults: string[] = [...outcome.faults];
    const refusedAt = this.firstRefused(frame, outcome);
    if (refusedAt >= 0) {
      faults.push('bus.no-ack');
      undo?.();
      if (refusedAt > 0) model.frame({ bytes: bytes.slice(0, refusedAt) });
    }
    if (ending === 'obscured' && refusedAt < 0) this.forgetWhatIsHidden(command, bytes.length, longest);
    const needsStop = ending === 'restart' && model.chip.rules.of.repeatedStart === 0;
    if (bytes.length > 0 && (needsStop || ending === 'abandoned')) faults.push('frame.unclosed');
    return { kind: 'ours', command, meaning, faults, points, other, longest, refusedAt };
  }

  /** Runs a frame through the model under the first reading that its ACKs allow. `undo` restores the state before it. */
  private runFitting(frame: Frame, acks: string, undo: (() => void) | undefined): [FrameOutcome, OtherReading?] {
    const { model } = this;
    const mismatchesOf = ({ acks: due }: FrameOutcome): number =>
      due.filter((isDue, slot) => isDue !== null && acks[slot] === (isDue ? 'N' : 'A')).length;
    const outcome = model.frame(frame);
    const mismatches = mismatchesOf(outcome);
    const points = model.chip.spec['x-points'];
    const doubted = mismatches === 0 ? [] : outcome.points.filter((id) => points[id]?.readings[0]?.ack !== undefined);
    if (doubted.length === 0) return [outcome];
    const rewind = (): void => {
      undo?.();
      if (model.state.journal) Object.assign(model.state.journal, { cells: [], addressed: false });
    };
    for (const point of doubted) {
      for (const reading of points[point]?.readings.slice(1) ?? []) {
        rewind();
        const tried = model.frameAssuming(point, reading, frame);
        if (mismatchesOf(tried) < mismatches) return [tried, { point, reading: reading.id }];
      }
    }
    rewind();
    return [model.frame(frame)];
  }

  /** An unknown level hid all but the first `seen` bytes, so whatever the rest may have set becomes unknown. */
  private forgetWhatIsHidden(command: Command | undefined, seen: number, longest: number): void {
    const { state } = this.model;
    if (command === undefined) {
      state.forgetAll();
      state.ramWritten.fill(1);
    } else if (command.form.body === 'data') {
      const cellOf = (byte: number): number => (command.fields.address ?? 0) + byte - command.bytes.length;
      state.ramKnown.fill(0, cellOf(seen), cellOf(longest));
      state.ramWritten.fill(1, cellOf(seen), cellOf(longest));
    }
  }

  private findSender(firstByte: number): Sender {
    const decoding = this.model.chip.commands.decode([firstByte]);
    if (decoding.kind !== 'command') return decoding.kind === 'incomplete' ? 'host' : 'unknown';
    const { body, legal, host } = decoding.command.form;
    if (body === 'keys') return host ? 'unknown' : 'chip';
    return legal || body === 'data' ? 'host' : 'unknown';
  }

  private longestFrame(command: Command | undefined): number {
    if (command === undefined) return 0;
    const { chip, state } = this.model;
    const { form, fields, bytes } = command;
    if (form.body !== 'data') return bytes.length + form.longestBody;
    const fixed = chip.fixedBy >= 0 && state.valueOf(chip.fixedBy) === 1;
    return bytes.length + (fixed ? 1 : Math.min(form.longestBody, chip.ramBytes - (fields.address ?? 0)));
  }

  private firstRefused({ acks }: BusFrame, { acks: due, points, command }: FrameOutcome): number {
    if (command?.form.host === 'command.undefined' || command?.form.host === 'command.forbidden') return -1;
    const at = due.findIndex((isDue, slot) => isDue === true && acks[slot] === 'N');
    const mayRefuse = points.some((id) => this.model.chip.spec['x-points'][id]?.reach.includes('acks'));
    return at > 0 && mayRefuse ? -1 : at;
  }

  private meaning({ bytes, ending }: BusFrame, { command, faults }: FrameOutcome): Message {
    if (faults.includes('command.undefined') && !command) return say('driver.meaning.unlisted');
    const lacksBody = command?.form.legal && bytes.length < command.bytes.length + command.form.shortestBody;
    if (ending === 'obscured') return say('driver.meaning.obscured');
    if (command && !lacksBody) return frameMeaning(this.model.chip.spec, command, bytes.length);
    if (ending === 'cut') return say('driver.meaning.cut');
    return say(bytes.length === 1 ? 'driver.meaning.probe' : 'driver.meaning.no-value');
  }
}
