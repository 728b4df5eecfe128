import { avrInstruction } from 'avr8js';
import type { Processor } from './boards/processor.ts';
import { Cpu } from './cpu.ts';
import { runShortcut, shortcutOf } from './shortcuts.ts';

/** Why a program can never do anything again, unless the outside world or the watchdog steps in. */
export type Halt = 'halted' | 'crashed';

/** avr8js keeps this part of its CPU private. */
interface EventQueue {
  readonly nextClockEvent: { readonly cycles: number } | null;
}

const SMCR = 0x53;
const SREG = 0x5f;
const INTERRUPTS_ON = 0x80;
const PLAIN = 0;
const [CBI, SLEEP, SPIN, ERASED, CALL] = [1, 2, 3, 4, 5];
/** Whether timer 2, the asynchronous one, counts in each sleep mode. The other timers count only in mode 0. */
const TIMER2_RUNS = [true, true, false, true, false, false, false, true];

function kindOf(opcode: number): number {
  if ((opcode & 0xff00) === 0x9800) return CBI;
  if (opcode === 0x9588) return SLEEP;
  if (opcode === 0xcfff) return SPIN;
  return opcode === 0xffff ? ERASED : PLAIN;
}

/** The words of a CALL, RCALL, ICALL or EICALL, and 0 for any other instruction. `rcall .+0` only makes room on the stack. */
function callWords(opcode: number): number {
  if ((opcode & 0xfe0e) === 0x940e) return 2;
  return Number(((opcode & 0xf000) === 0xd000 && opcode !== 0xd000) || (opcode & 0xffef) === 0x9509);
}

/** Runs avr8js's CPU, and adds sleep, the second cycle of CBI, and the instruction that follows SEI. */
export class AvrCore {
  readonly cpu: Cpu;

  private readonly processor: Processor;
  private readonly kinds: Uint8Array;
  private readonly shortcuts: Uint8Array;
  private endCycle = 0;
  private onCall: ((words: number) => void) | undefined;
  /** During sleep this holds the address and value of each stopped timer's clock-select register. */
  private stoppedTimers: (readonly [number, number])[] | undefined;

  constructor(processor: Processor, flash: Uint8Array) {
    const words = new Uint16Array(flash.slice().buffer);
    this.processor = processor;
    this.cpu = new Cpu(words, processor.ramEnd + 1 - 0x100);
    this.kinds = Uint8Array.from(words, kindOf);
    this.shortcuts = Uint8Array.from(words, (opcode) => (kindOf(opcode) === PLAIN ? shortcutOf(opcode) : 0));
  }

  /** Runs up to the given cycle, or until `pause`. Time spent waiting for an interrupt is skipped. */
  runUntil(endCycle: number): void {
    const { cpu, kinds, shortcuts } = this;
    const { data } = cpu;
    const events = cpu as unknown as EventQueue;
    this.endCycle = endCycle;
    if (this.stoppedTimers) this.sleep();
    while (cpu.cycles < this.endCycle) {
      const kind = kinds[cpu.pc];
      if (kind !== PLAIN && this.intercept(kind)) continue;
      const before = data[SREG] as number;
      const shortcut = shortcuts[cpu.pc] as number;
      if (shortcut === 0) avrInstruction(cpu);
      else runShortcut(cpu, shortcut);
      const event = events.nextClockEvent;
      if (cpu.nextInterrupt < 0 && (event === null || event.cycles > cpu.cycles)) continue;
      // After interrupts are enabled one more instruction always runs. avr-gcc moves the stack pointer there.
      if ((~before & (data[SREG] as number) & INTERRUPTS_ON) !== 0) continue;
      cpu.tick();
    }
  }

  /** Calls back before each call instruction, with its length in words. */
  watchCalls(listener: (words: number) => void): void {
    this.onCall = listener;
    this.cpu.progMem.forEach((opcode, pc) => {
      if (callWords(opcode) > 0) this.kinds[pc] = CALL;
    });
  }

  /** Ends the present `runUntil` after this instruction. */
  pause(): void {
    this.endCycle = 0;
  }

  /** Ends any sleep, as a reset does. */
  wake(): void {
    for (const [address, value] of this.stoppedTimers ?? []) this.cpu.writeData(address, value);
    this.stoppedTimers = undefined;
  }

  get halt(): Halt | undefined {
    const { cpu } = this;
    const kind = this.kinds[cpu.pc] ?? ERASED;
    if (kind === ERASED && !this.stoppedTimers) return 'crashed';
    if (cpu.interruptsEnabled && (cpu.nextInterrupt >= 0 || this.nextEventCycle < Number.POSITIVE_INFINITY)) {
      return undefined;
    }
    return this.stoppedTimers || kind === SPIN ? 'halted' : undefined;
  }

  /** Handles an instruction that avr8js gets wrong or would spin on. It gives false if avr8js must still run it. */
  private intercept(kind: number | undefined): boolean {
    const { cpu } = this;
    if (kind === CALL) {
      this.onCall?.(callWords(cpu.progMem[cpu.pc] as number));
      return false;
    }
    if (kind === CBI) {
      cpu.cycles++;
      return false;
    }
    if (kind !== SLEEP) {
      this.skipToInterrupt();
      return true;
    }
    const control = cpu.data[SMCR] as number;
    if ((control & 1) === 0) return false;
    avrInstruction(cpu);
    const mode = (control >> 1) & 7;
    this.stoppedTimers = this.processor.timers
      .filter((_, number) => mode !== 0 && !(number === 2 && TIMER2_RUNS[mode]))
      .map(({ TCCRB }) => [TCCRB, cpu.data[TCCRB] as number]);
    for (const [address] of this.stoppedTimers) cpu.writeData(address, 0);
    this.sleep();
    return true;
  }

  private sleep(): void {
    if (this.skipToInterrupt()) this.wake();
  }

  /** Says whether an interrupt was taken before the end of this run. */
  private skipToInterrupt(): boolean {
    const { cpu } = this;
    const { pc } = cpu;
    cpu.tick();
    while (cpu.pc === pc && cpu.cycles < this.endCycle) {
      cpu.cycles = Math.max(cpu.cycles, Math.min(this.nextEventCycle, this.endCycle));
      cpu.tick();
    }
    return cpu.pc !== pc;
  }

  private get nextEventCycle(): number {
    const { nextClockEvent } = this.cpu as unknown as EventQueue;
    return nextClockEvent?.cycles ?? Number.POSITIVE_INFINITY;
  }
}
