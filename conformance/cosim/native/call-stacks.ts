import type { CallStack } from '../run/source/call-log.ts';

/** A program with more stacks than this makes them up, and the rest count as unknown. */
const MOST_STACKS = 100_000;

/** The call stacks that a program has told of. Equal stacks are one object. */
export class CallStacks {
  private readonly byId: (CallStack | undefined)[] = [];
  private readonly byText = new Map<string, CallStack>();
  private readonly onNew: () => void;

  constructor(onNew: () => void) {
    this.onNew = onNew;
  }

  /** Takes an `at` or `stack` request, which has a number, frames or both. */
  take(id: number | undefined, frames: string | undefined): CallStack | undefined {
    if (frames === undefined) return this.byId[id as number];
    const stack = this.byText.get(frames) ?? this.add(frames);
    if (id !== undefined) this.byId[id] = stack;
    return stack;
  }

  private add(text: string): CallStack | undefined {
    if (this.byText.size === MOST_STACKS) return undefined;
    const stack = { frames: text.split(/\t|(?<=^0x\w+|\s0x\w+) /).filter(Boolean) };
    this.byText.set(text, stack);
    this.onNew();
    return stack;
  }
}
