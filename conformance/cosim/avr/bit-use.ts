import { avrInstruction, type CPU } from 'avr8js';
import { Cpu } from './cpu.ts';

/** This many instructions are enough for `digitalRead` to return and for its caller to act, or to overwrite the register. */
const LOOK_AHEAD = 48;
const COMPARE_EVERY = 8;

/**
 * Tells whether a program uses one bit of a register that it is reading. A port is read whole, so the read alone
 * says nothing of the pin wanted. Two copies of the CPU run ahead, one with the bit set and one with it clear.
 * Call the result from inside the read of `address`, which is about to give `value`.
 */
export function createBitUseProbe(cpu: CPU): (address: number, value: number, mask: number) => boolean {
  const createTwin = (): CPU => new Cpu(cpu.progMem, cpu.data.length - 0x100);
  const [clear, set] = [createTwin(), createTwin()];
  // Words are quicker to compare than bytes.
  const [clearWords, setWords] = [new Int32Array(clear.data.buffer), new Int32Array(set.data.buffer)];
  const twinsAgree = (): boolean => {
    for (let at = 0; at < clearWords.length; at++) if (clearWords[at] !== setWords[at]) return false;
    return true;
  };
  return (address, value, mask) => {
    for (const twin of [clear, set]) {
      twin.data.set(cpu.data);
      twin.pc = cpu.pc;
      twin.data[address] = twin === set ? value | mask : value & ~mask;
      avrInstruction(twin);
      twin.data[address] = value;
    }
    for (let step = 0; step <= LOOK_AHEAD && clear.pc === set.pc; step++) {
      if (step % COMPARE_EVERY === 0 && twinsAgree()) return false;
      avrInstruction(clear);
      avrInstruction(set);
    }
    return true;
  };
}
