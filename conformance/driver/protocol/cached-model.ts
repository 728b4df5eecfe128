import type { ChipState } from '../../../model/chip-state.ts';
import type { BodyJournal } from '../../../model/frame.ts';
import type { ReferenceModel } from '../../../model/reference-model.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { viewOf } from '../display/view.ts';
import { type CachedFrame, cacheFrame, type DisplayState, type FrameEffect } from './cached-frame.ts';
import { FrameParser } from './frame-parser.ts';
import { fadeViolation } from './frame-violations.ts';

/** No legal frame has this many bytes, so longer ones are not worth caching. */
const LONGEST_CACHED = 80;
/** These caps keep memory from growing with the capture. Nothing is evicted, as that would only make garbage. */
const MOST_FRAMES = 8192;
const MOST_STATES = 2048;
/** Searching more transitions for one command would cost as much as running the model. */
const MOST_TRANSITIONS = 40;

/** A chip's state without the values in its RAM, and the results that are cached for that state. */
interface CachedState extends Pick<ChipState, 'settings' | 'ramKnown' | 'ramWritten' | 'lost'> {
  /** The cached frames and the states that they lead to, by the decoding of their command bytes. */
  readonly transitions: Map<object, { replay: CachedFrame; effect: FrameEffect; after: CachedState }[]>;
  display: { readonly shown: DisplayState; readonly after: CachedState } | undefined;
}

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

  constructor(model: ReferenceModel) {
    this.reference = model;
    this.parser = new FrameParser(model);
    this.state = this.stateOfModel();
  }

  /** The model, brought up to date. The cache shares it, so a caller must undo whatever it changes. */
  get model(): ReferenceModel {
    if (!this.modelIsStale) return this.reference;
    const { state } = this.reference;
    state.settings.set(this.state.settings);
    state.ramKnown.set(this.state.ramKnown);
    state.ramWritten.set(this.state.ramWritten);
    state.lost = this.state.lost;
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
    const head = isCacheable ? this.reference.chip.commands.decode(bytes) : undefined;
    for (const { replay, effect, after } of (head && this.state.transitions.get(head)) ?? []) {
      if (!replay(frame, restarted, this.reference.state)) continue;
      this.state = after;
      this.modelIsStale = true;
      return effect;
    }
    return this.runModel(frame, restarted, head);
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
    const known = transitions.get(head) ?? [];
    if (known.length < MOST_TRANSITIONS && this.cachedFrames++ < MOST_FRAMES) {
      const replay = cacheFrame(frame, restarted, parsed, journal, state);
      transitions.set(head, [{ replay, effect, after: this.state }, ...known]);
    }
    return effect;
  }

  private stateOfModel(): CachedState {
    const { settings, ramKnown, ramWritten, lost } = this.reference.state;
    const key = `${lost} ${settings} ${ramKnown.join('')} ${ramWritten.join('')}`;
    const cached = this.states.get(key) ?? {
      settings: settings.slice(),
      ramKnown: ramKnown.slice(),
      ramWritten: ramWritten.slice(),
      lost,
      transitions: new Map(),
      display: undefined,
    };
    if (this.states.size < MOST_STATES) this.states.set(key, cached);
    return cached;
  }
}
