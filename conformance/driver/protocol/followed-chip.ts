import type { Chip } from '../../../model/chip.ts';
import type { BodyJournal } from '../../../model/frame.ts';
import type { ReferenceModel } from '../../../model/reference-model.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { viewOf } from '../display/view.ts';
import { CacheKey } from './cache-key.ts';
import { CachedFrame, type CachedPicture, type CachedStep } from './cached-frame.ts';
import { fadeFault } from './display-faults.ts';
import { FrameReader } from './frame-reader.ts';

/** Longer than any legal frame. */
const LONGEST_REMEMBERED = 80;
/** No more are kept, so that memory does not grow with the capture. Replacing old ones would fill it with garbage. */
const MOST_PRECEDENTS = 8192;
const MOST_SITUATIONS = 2048;
/** Looking through more would cost as much as asking. */
const MOST_FOR_A_HEAD = 40;

/**
 * A chip as its driver's frames leave it. A driver repeats a few kinds of frame with other data, so the model is asked
 * once what each kind does in each situation. Here no key is held and no time passes, so nothing else decides that.
 */
export class FollowedChip {
  readonly reader: FrameReader;
  ram: Uint8Array;
  private situation: CacheKey;
  /** The model has not been told of the situation that precedents have led to. */
  private modelLags = false;
  private precedents = 0;
  private readonly situations = new Map<string, CacheKey>();
  private readonly asked: ReferenceModel;
  private readonly commands: Chip['commands'];

  constructor(model: ReferenceModel) {
    this.asked = model;
    this.commands = model.chip.commands;
    this.reader = new FrameReader(model);
    this.situation = this.situationOfModel();
    this.ram = model.state.ram;
  }

  /** Leave it as it is found. */
  get model(): ReferenceModel {
    if (this.modelLags) this.situation.restore(this.asked.state);
    this.modelLags = false;
    return this.asked;
  }

  /** `restarted` says that the frame before it had no STOP. */
  take(frame: BusFrame, restarted: boolean): CachedStep {
    const { bytes } = frame;
    const isUsual =
      bytes.length > 0 && bytes.length <= LONGEST_REMEMBERED && !frame.joinedLate && frame.ending !== 'obscured';
    const head = isUsual ? this.commands.decode(bytes) : undefined;
    let passage = head && this.situation.passages.get(head);
    while (passage !== undefined && !passage.precedent.covers(frame, restarted)) passage = passage.next;
    if (passage === undefined) return this.ask(frame, restarted, head);
    passage.precedent.write(bytes, this.asked.state);
    this.situation = passage.after;
    this.modelLags = true;
    return passage.precedent.step;
  }

  power(): CachedPicture {
    this.model.power();
    this.ram = this.asked.state.ram;
    this.situation = this.situationOfModel();
    return this.look();
  }

  /** Looking can itself lean on a point, and so change what is known. */
  look(): CachedPicture {
    const before = this.situation;
    if (before.seen === undefined) {
      const { model } = this;
      const view = viewOf(model);
      const { layout, ramWritten } = model.state;
      const scanned = (layout ?? []).flatMap((bits, cell) => (bits === 0 ? [] : [cell]));
      const unwritten = model.showsUnwritten ? scanned.filter((cell) => !ramWritten[cell]) : [];
      const grids = layout ? Math.floor((scanned.at(-1) ?? -1) / model.chip.bytesPerGrid) + 1 : undefined;
      const look = { view, points: model.points, unwritten, grids };
      before.seen = { look, after: this.situationOfModel() };
    }
    this.situation = before.seen.after;
    this.modelLags ||= this.situation !== before;
    return before.seen.look;
  }

  /** With a `head`, the answer is kept under it. */
  private ask(frame: BusFrame, restarted: boolean, head: object | undefined): CachedStep {
    const { state, brightness, chip } = this.model;
    const { passages } = this.situation;
    const journal: BodyJournal = { addressed: false, cells: [], reread: false };
    state.journal = journal;
    const reading = this.reader.read(frame, restarted);
    state.journal = undefined;
    this.situation = this.situationOfModel();
    const look = reading.kind === 'ours' ? this.look() : undefined;
    const fade = look?.view.on ? fadeFault(chip.spec, brightness, look.view.brightness) : undefined;
    const step = { reading, look, fade };
    // A frame that is refused part of the way goes through the model twice, and the journal mixes the two.
    if (head === undefined || journal.reread || reading.refusedAt > 0) return step;
    const next = passages.get(head);
    const count = 1 + (next?.count ?? 0);
    if (count <= MOST_FOR_A_HEAD && this.precedents++ < MOST_PRECEDENTS) {
      const precedent = new CachedFrame({ frame, restarted, journal, state }, step);
      passages.set(head, { precedent, after: this.situation, next, count });
    }
    return step;
  }

  private situationOfModel(): CacheKey {
    const { state } = this.asked;
    const key = CacheKey.keyOf(state);
    const situation = this.situations.get(key) ?? new CacheKey(state);
    if (this.situations.size < MOST_SITUATIONS) this.situations.set(key, situation);
    return situation;
  }
}
