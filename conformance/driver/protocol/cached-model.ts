import type { Chip } from '../../../model/chip.ts';
import type { BodyJournal } from '../../../model/frame.ts';
import type { ReferenceModel } from '../../../model/reference-model.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { viewOf } from '../display/view.ts';
import { CachedFrame, type DisplayState, type FrameEffect } from './cached-frame.ts';
import { CachedState } from './cached-state.ts';
import { fadeViolation } from './display-violations.ts';
import { FrameParser } from './frame-parser.ts';

/** No legal frame has this many bytes, so longer ones are not worth caching. */
const LONGEST_CACHED = 80;
/** These caps keep memory from growing with the capture. Nothing is evicted, as that would only make garbage. */
const MOST_FRAMES = 8192;
const MOST_STATES = 2048;
/** Searching a longer chain of transitions would cost as much as running the model. */
const LONGEST_CHAIN = 40;

/**
 * The reference model behind a cache. A driver repeats a few kinds of frame with other data, so the model runs only
 * once for each kind of frame in each state. That is safe because here no key is held and no time passes.
 */
export class CachedModel {
  readonly parser: FrameParser;
  private state: CachedState;
  /** Cache hits have moved `state` on since the model last ran. */
  private modelIsStale = false;
  private cachedFrames = 0;
  private readonly states = new Map<string, CachedState>();
  private readonly reference: ReferenceModel;
  private readonly commands: Chip['commands'];

  constructor(model: ReferenceModel) {
    this.reference = model;
    this.commands = model.chip.commands;
    this.parser = new FrameParser(model);
    this.state = this.stateOfModel();
  }

  /** The model, brought up to date. The cache shares it, so a caller must undo whatever it changes. */
  get model(): ReferenceModel {
    if (this.modelIsStale) this.state.restore(this.reference.state);
    this.modelIsStale = false;
    return this.reference;
  }

  /** Cache hits write straight to the RAM, so it is never stale. */
  get ram(): Uint8Array {
    return this.reference.state.ram;
  }

  /** `restarted` says that the frame before this one had no STOP. */
  apply(frame: BusFrame, restarted: boolean): FrameEffect {
    const { bytes, joinedLate, ending } = frame;
    const isCacheable = bytes.length > 0 && bytes.length <= LONGEST_CACHED && !joinedLate && ending !== 'obscured';
    const head = isCacheable ? this.commands.decode(bytes) : undefined;
    let transition = head && this.state.transitions.get(head);
    while (transition !== undefined && !transition.cached.matches(frame, restarted)) transition = transition.next;
    if (transition === undefined) return this.runModel(frame, restarted, head);
    transition.cached.write(bytes, this.reference.state);
    this.state = transition.after;
    this.modelIsStale = true;
    return transition.cached.effect;
  }

  power(): DisplayState {
    this.model.power();
    this.state = this.stateOfModel();
    return this.displayState();
  }

  /** The picture can itself depend on an open point, so asking for it can move the model to another state. */
  displayState(): DisplayState {
    const before = this.state;
    if (before.display === undefined) {
      const { model } = this;
      const view = viewOf(model);
      const { layout, ramWritten } = model.state;
      const scanned = (layout ?? []).flatMap((bits, cell) => (bits === 0 ? [] : [cell]));
      const unwritten = model.showsUnwritten ? scanned.filter((cell) => !ramWritten[cell]) : [];
      const grids = layout ? Math.floor((scanned.at(-1) ?? -1) / model.chip.bytesPerGrid) + 1 : undefined;
      before.display = { shown: { view, points: model.points, unwritten, grids }, after: this.stateOfModel() };
    }
    this.state = before.display.after;
    this.modelIsStale ||= this.state !== before;
    return before.display.shown;
  }

  /** Handles a cache miss. The result is cached under `head`, if there is one. */
  private runModel(frame: BusFrame, restarted: boolean, head: object | undefined): FrameEffect {
    const { state, brightness, chip } = this.model;
    const { transitions } = this.state;
    const journal: BodyJournal = { addressed: false, cells: [], reread: false };
    state.journal = journal;
    const parsed = this.parser.parse(frame, restarted);
    state.journal = undefined;
    this.state = this.stateOfModel();
    const shown = parsed.kind === 'ours' ? this.displayState() : undefined;
    const fade = shown?.view.on ? fadeViolation(chip.spec, brightness, shown.view.brightness) : undefined;
    const effect = { parsed, shown, fade };
    // A frame that is refused part of the way goes through the model twice, and the journal mixes the two passes.
    if (head === undefined || journal.reread || parsed.refusedAt > 0) return effect;
    const next = transitions.get(head);
    const chainLength = 1 + (next?.chainLength ?? 0);
    if (chainLength <= LONGEST_CHAIN && this.cachedFrames++ < MOST_FRAMES) {
      const cached = new CachedFrame(frame, restarted, journal, state, effect);
      transitions.set(head, { cached, after: this.state, next, chainLength });
    }
    return effect;
  }

  private stateOfModel(): CachedState {
    const { state } = this.reference;
    const key = CachedState.keyOf(state);
    const cached = this.states.get(key) ?? new CachedState(state);
    if (this.states.size < MOST_STATES) this.states.set(key, cached);
    return cached;
  }
}
