import { range } from '../../../../generators/patterns.ts';
import type { CommandForm } from '../../../../spec/encoding.ts';
import { type Bit, constant, FALSE, not, TRUE, type Word } from '../logic/aig.ts';
import { type Machine, type Register, setWord, wordIn } from '../logic/machine.ts';
import { atLeast, sum, widthFor } from '../logic/words.ts';
import type { HeadOutcome } from './effects.ts';
import type { Heads } from './heads.ts';
import type { KnownState } from './known-state.ts';

/** What this step does inside a frame. */
export interface FrameEvents {
  readonly sends: Bit;
  readonly byte: Word;
  readonly reads: Bit;
  readonly cuts: Bit;
  /** The frame ends, with no cut byte. */
  readonly endsWhole: Bit;
  /** Whatever frame was open is over. */
  readonly resets: Bit;
}

/** Follows the bytes after a head, as the model's `RamWriter` and `FrameInterpreter.read` do. */
export class Bodies {
  /** This step sends a byte that stays inside the sheet's bounds. */
  readonly sendsRegular: Bit;
  /** The frame is a read of the keys, and no byte has been read yet. */
  readonly awaitsRead: Bit;
  private readonly isKeyRead: Bit;
  private readonly machine: Machine;
  private readonly state: KnownState;
  private readonly events: FrameEvents;
  private readonly forms: readonly (readonly [CommandForm, Register])[];
  /** The bytes of the body so far. It stops counting where the number no longer matters. */
  private readonly count: Word;
  /** The frame has gone past its bounds, and further bytes change nothing more. */
  private readonly overran: Register;

  constructor(machine: Machine, heads: Heads, state: KnownState, head: HeadOutcome, events: FrameEvents) {
    const { aig } = machine;
    const { sends, reads, endsWhole, resets } = events;
    this.machine = machine;
    this.state = state;
    this.events = events;
    this.forms = state.chip.forms.filter(({ foreign }) => !foreign).map((form) => [form, machine.register()] as const);
    for (const [form, register] of this.forms) {
      register.set(heads.completes((command) => command.form === form));
      register.clear(resets);
    }
    const matters = ({ body, shortestBody, longestBody }: CommandForm): number =>
      body === 'keys' ? longestBody : shortestBody;
    const most = Math.max(1, ...state.chip.forms.map(matters));
    const count = machine.registerWord(widthFor(most));
    this.count = wordIn(count);
    const grows = aig.all(heads.isPast, aig.or(sends, reads), not(atLeast(aig, this.count, most)));
    setWord(count, grows, sum(aig, this.count, [TRUE]));
    setWord(count, resets, []);
    this.overran = machine.register();

    const isShort = this.inForm(({ body, legal, shortestBody }) =>
      body === 'data' || (body === 'keys' && legal) ? not(this.has(shortestBody)) : FALSE,
    );
    state.irregular(aig.and(endsWhole, isShort), 'incomplete');
    // The model stores nothing of a write that is too short, which the checker could not know in time.
    state.lost.set(aig.all(aig.or(endsWhole, events.cuts), isShort, this.has(1)));

    this.isKeyRead = this.inForm(({ body }) => constant(body === 'keys'));
    this.awaitsRead = aig.and(this.isKeyRead, not(this.has(1)));
    this.followReads();
    this.sendsRegular = this.followWrites(heads, head);
    this.overran.clear(resets);
  }

  private followReads(): void {
    const { aig } = this.machine;
    const { sends, reads, cuts } = this.events;
    const isOther = this.inForm(({ body }) => constant(body !== 'keys'));
    this.state.lost.set(aig.or(aig.and(reads, isOther), aig.and(aig.or(cuts, sends), this.isKeyRead)));
    const isSpent = this.inForm(({ body, longestBody }) => (body === 'keys' ? this.has(longestBody) : FALSE));
    this.overrun(aig.and(reads, isSpent), 'extra-read');
  }

  private followWrites(heads: Heads, head: HeadOutcome): Bit {
    const { machine, state } = this;
    const { aig } = machine;
    const { chip } = state;
    const addressOf = ({ fields }: Heads['commands'][0]): number => Math.min(fields.address ?? 0, chip.ramBytes);
    const pointer = machine.registerWord(widthFor(chip.ramBytes));
    const [unsure, beganPastEnd] = [machine.register(), machine.register()];
    const begins = heads.completes(({ form }) => form.body === 'data');
    const address = range(pointer.length).map((at) => heads.completes((each) => !!((addressOf(each) >> at) & 1)));
    setWord(pointer, begins, address);
    beganPastEnd.set(begins, atLeast(aig, address, chip.ramBytes));
    unsure.set(
      begins,
      head.reaches(({ written, ram }) => written || ram),
    );

    const sends = aig.and(this.events.sends, not(this.overran.now));
    const writes = aig.and(
      sends,
      this.inForm(({ body }) => constant(body === 'data')),
    );
    const isFull = this.inForm(({ body, longestBody }) =>
      body === 'data' && longestBody === 1 ? this.has(1) : constant(body === undefined),
    );
    const [counts, isFixed] = [state.is(chip.fixedBy, 0), state.is(chip.fixedBy, 1)];
    const isPastEnd = atLeast(aig, wordIn(pointer), chip.ramBytes);
    const isDropped = aig.all(
      constant(chip.rules.of.pastEndDropped),
      beganPastEnd.now,
      aig.or(counts, not(this.has(1))),
    );
    const later = aig.all(writes, this.has(1), not(isFull), not(isDropped));
    this.overrun(aig.and(sends, isFull), 'extra-bytes');
    this.overrun(aig.and(later, isFixed), 'fixed-burst');
    this.overrun(aig.all(later, counts, isPastEnd), 'overrun');
    state.lost.set(aig.all(later, not(counts), not(isFixed)));

    const stores = aig.or(aig.all(writes, not(this.has(1)), not(isDropped)), aig.all(later, counts, not(isPastEnd)));
    state.store(stores, wordIn(pointer), this.events.byte, not(unsure.now));
    setWord(pointer, aig.and(stores, not(isPastEnd)), sum(aig, wordIn(pointer), [TRUE]));
    return stores;
  }

  private overrun(when: Bit, event: 'extra-bytes' | 'extra-read' | 'fixed-burst' | 'overrun'): void {
    this.state.irregular(this.machine.aig.and(when, not(this.overran.now)), event);
    this.overran.set(when);
  }

  private has(bytes: number): Bit {
    return atLeast(this.machine.aig, this.count, bytes);
  }

  private inForm(holds: (form: CommandForm) => Bit): Bit {
    const { aig } = this.machine;
    return aig.any(...this.forms.map(([form, { now }]) => aig.and(now, holds(form))));
  }
}
