import { avrInstruction, type CPU } from 'avr8js';
import { Cpu } from './cpu.ts';

/** This many instructions are enough for `digitalRead` to return and for its caller to act, or to overwrite the register. */
const LOOK_AHEAD = 48;
const COMPARE_EVERY = 8;

/**
 * Tells whether a program uses one bit of a register that it is reading. A port is read whole, so the read alone
 * says nothing of the pin wanted. Two copies of the CPU run ahead, one with the bit set and one with it clear.
 */
export class BitUseProbe {
  private readonly cpu: CPU;
  private readonly twins: readonly [CPU, CPU];
  /** The twins' memories as words, which are quicker to compare than bytes. */
  private readonly memories: readonly [Int32Array, Int32Array];

  constructor(cpu: CPU) {
    const twin = (): CPU => new Cpu(cpu.progMem, cpu.data.length - 0x100);
    this.cpu = cpu;
    this.twins = [twin(), twin()];
    this.memories = [new Int32Array(this.twins[0].data.buffer), new Int32Array(this.twins[1].data.buffer)];
  }

  /** Call this from inside the read of `address`, which is about to give `value`. */
  uses(address: number, value: number, mask: number): boolean {
    const [clear, set] = this.twins;
    for (const twin of this.twins) {
      twin.data.set(this.cpu.data);
      twin.pc = this.cpu.pc;
      twin.data[address] = twin === set ? value | mask : value & ~mask;
      avrInstruction(twin);
      twin.data[address] = value;
    }
    for (let step = 0; step <= LOOK_AHEAD; step++) {
      if (clear.pc !== set.pc) return true;
      if (step % COMPARE_EVERY === 0 && this.twinsAgree()) return false;
      avrInstruction(clear);
      avrInstruction(set);
    }
    return true;
  }

  private twinsAgree(): boolean {
    const [clear, set] = this.memories;
    for (let at = 0; at < clear.length; at++) if (clear[at] !== set[at]) return false;
    return true;
  }
}
