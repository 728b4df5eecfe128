import { AVRTimer, type AVRTimerConfig, type CPU } from 'avr8js';

const PHASE_CORRECT_NO_PINS = 0x01;
const SLOWEST_INTERNAL_CLOCK = 5;

/**
 * Saves time by suspending an avr8js timer that has no interrupt and no pin. The Arduino core leaves every spare timer
 * in phase-correct mode, in which avr8js catches up exactly as soon as one of the timer's registers is touched.
 * Call the result between two instructions, to suspend the timer if it is unused.
 */
export function createTimer(cpu: CPU, config: AVRTimerConfig): () => void {
  const { TCNT, TIFR, TIMSK, TCCRA, TCCRB, OCRA, OCRB, OCRC } = config;
  const timer = new AVRTimer(cpu, config);
  let suspended = false;
  const catchUp = (): void => {
    if (!suspended) return;
    suspended = false;
    timer.count();
  };
  for (const address of [TCNT, TIFR, TIMSK, TCCRA, TCCRB, OCRA, OCRB, OCRC].filter(Boolean)) {
    const write = cpu.writeHooks[address];
    cpu.writeHooks[address] = (...access): boolean => {
      catchUp();
      return write?.(...access) === true;
    };
  }
  for (const address of [TCNT, TIFR]) {
    const read = cpu.readHooks[address];
    cpu.readHooks[address] = (): number => {
      catchUp();
      return read ? read(address) : (cpu.data[address] as number);
    };
  }
  return () => {
    const clock = cpu.data[TCCRB] as number;
    const unused = cpu.data[TIMSK] === 0 && cpu.data[TCCRA] === PHASE_CORRECT_NO_PINS;
    if (suspended || !unused || clock === 0 || clock > SLOWEST_INTERNAL_CLOCK) return;
    // A write that is still to take effect does so first, and may queue the next tick.
    cpu.clearClockEvent(timer.count);
    timer.count(false);
    cpu.clearClockEvent(timer.count);
    suspended = true;
  };
}
