import type { SourceLocation } from '../../../../reports/record/driver-record.ts';
import type { CallStack } from './call-log.ts';

/** Gives each frame's lines in the driver's own source, innermost first: several if inlined, none if not its own. */
export type Locate = (frames: readonly string[]) => ReadonlyMap<string, readonly SourceLocation[]>;

/** A line, and then the lines that called it. It is empty where the source is not known. */
export type Blame = readonly SourceLocation[];

interface Level {
  readonly location: SourceLocation;
  /** Names this line together with all of its callers. */
  readonly path: string;
}

/** Chooses the line of a call stack that a maintainer would want to see. */
export class LineFinder {
  /** For each stack, its levels from the outermost in. */
  private readonly levels = new Map<CallStack | undefined, Level[]>();
  /** The bus lines that were used beneath each call site. */
  private readonly linesByPath = new Map<string, number>();

  constructor(linesByStack: ReadonlyMap<CallStack, number>, locate: Locate) {
    const locations = locate([...new Set([...linesByStack.keys()].flatMap(({ frames }) => frames))]);
    for (const [stack, lines] of linesByStack) {
      let path = '';
      const levels = stack.frames.toReversed().flatMap((frame) =>
        (locations.get(frame) ?? []).toReversed().map((location, at, inlined) => {
          // An address tells two calls on one line apart, but only at the innermost of its inlined levels.
          path += `\t${at === inlined.length - 1 ? frame : `${location.file}:${location.line}`}`;
          this.linesByPath.set(path, (this.linesByPath.get(path) ?? 0) | lines);
          return { location, path };
        }),
      );
      this.levels.set(stack, levels);
    }
  }

  /** The line of one pin call, past any pin wrapper. */
  ofCall(stack: CallStack | undefined): Blame {
    return this.from(stack, this.pastWrappers(stack));
  }

  /** The line that sent a byte, in the innermost function that also made the bracket of its frame. */
  ofByte(byte: CallStack | undefined, bracket: CallStack | undefined): Blame {
    return this.from(byte, Math.min(this.pastWrappers(byte), this.sharedLevels(byte, bracket)));
  }

  /** The lines of two pin calls. A wrapper is passed only as far as the two lines stay apart. */
  ofPair(first: CallStack | undefined, second: CallStack | undefined): [Blame, Blame] {
    const shared = first === second ? 0 : this.sharedLevels(first, second);
    const blame = (stack: CallStack | undefined): Blame => this.from(stack, Math.max(shared, this.pastWrappers(stack)));
    return [blame(first), blame(second)];
  }

  private from(stack: CallStack | undefined, depth: number): Blame {
    const levels = this.levelsOf(stack).slice(0, depth + 1);
    return levels.reverse().map(({ location }) => location);
  }

  /** A pin wrapper is a function that, from one call site, only ever uses one line of the bus. */
  private pastWrappers(stack: CallStack | undefined): number {
    const levels = this.levelsOf(stack);
    const depth = levels.findIndex(({ path }) => {
      const lines = this.linesByPath.get(path) ?? 0;
      return (lines & (lines - 1)) === 0;
    });
    return depth < 0 ? levels.length : depth;
  }

  private sharedLevels(one: CallStack | undefined, other: CallStack | undefined): number {
    const [ours, theirs] = [this.levelsOf(one), this.levelsOf(other)];
    // A function that ends by jumping to a pin call has left the stack, so the other stack may simply be shorter.
    const depth = ours.findIndex(({ path }, at) => theirs.length > 0 && path !== theirs[at]?.path);
    return depth < 0 ? ours.length : depth;
  }

  private levelsOf(stack: CallStack | undefined): Level[] {
    return this.levels.get(stack) ?? [];
  }
}
