import type { CallStack } from '../run/source/call-log.ts';
import type { AvrCore } from './core.ts';

const MOST_FRAMES = 16;

/** A call stack, and those that lead on from it by the address of their next call. */
interface StackNode extends CallStack {
  readonly next: Map<number, StackNode>;
}

interface OpenCall {
  /** The stack pointer before the call, which is where the low byte of its return address goes. */
  readonly slot: number;
  readonly returnPc: number;
  readonly node: StackNode;
}

/** Follows a program's calls. Its frames are byte addresses, in decimal. */
export class CallTracker {
  private readonly open: OpenCall[] = [];
  private readonly root: StackNode = { frames: [], next: new Map() };
  private readonly cpu: AvrCore['cpu'];

  constructor(core: AvrCore) {
    const { cpu } = core;
    this.cpu = cpu;
    core.watchCalls((words) => {
      const node = this.here();
      this.open.push({ slot: cpu.SP, returnPc: cpu.pc + words, node });
    });
  }

  /** The stack of the instruction that is running. */
  here(): StackNode {
    const { open, cpu } = this;
    while (open.length > 0 && !this.isOpen(open.at(-1) as OpenCall)) open.pop();
    const caller = open.at(-1)?.node ?? this.root;
    if (!caller.next.has(cpu.pc)) {
      const frames = [String(2 * cpu.pc), ...caller.frames].slice(0, MOST_FRAMES);
      caller.next.set(cpu.pc, { frames, next: new Map() });
    }
    return caller.next.get(cpu.pc) as StackNode;
  }

  /** Returns are not watched. A call is open while its return address is on the stack, which holds after a longjmp too. */
  private isOpen({ slot, returnPc }: OpenCall): boolean {
    const { data, SP } = this.cpu;
    return SP < slot && data[slot] === (returnPc & 0xff) && data[slot - 1] === ((returnPc >> 8) & 0xff);
  }
}
