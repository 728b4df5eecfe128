import { AVRTimer, type AVRTimerConfig, type CPU } from 'avr8js';

const PHASE_CORRECT_NO_PINS = 0x01;
const SLOWEST_INTERNAL_CLOCK = 5;

/**
 * Saves time by suspending an avr8js timer that has no interrupt and no pin. The Arduino core leaves every spare timer
 * in phase-correct mode, in which avr8js catches up exactly as soon as one of the timer's registers is touched.
 */
export class Timer {
  private suspended = false;
  private readonly cpu: CPU;
  private readonly config: AVRTimerConfig;
  private readonly timer: AVRTimer;

  constructor(cpu: CPU, config: AVRTimerConfig) {
    this.cpu = cpu;
    this.config = config;
    this.timer = new AVRTimer(cpu, config);
    const { TCNT, TIFR, TIMSK, TCCRA, TCCRB, OCRA, OCRB, OCRC } = config;
    for (const address of [TCNT, TIFR, TIMSK, TCCRA, TCCRB, OCRA, OCRB, OCRC].filter(Boolean)) {
      const write = cpu.writeHooks[address];
      cpu.writeHooks[address] = (...access): boolean => {
        this.catchUp();
        return write?.(...access) === true;
      };
    }
    for (const address of [TCNT, TIFR]) {
      const read = cpu.readHooks[address];
      cpu.readHooks[address] = (): number => {
        this.catchUp();
        return read ? read(address) : (cpu.data[address] as number);
      };
    }
  }

  /** Call this between two instructions. */
  suspendIfUnused(): void {
    const { cpu, config, timer } = this;
    const clock = cpu.data[config.TCCRB] as number;
    const unused = cpu.data[config.TIMSK] === 0 && cpu.data[config.TCCRA] === PHASE_CORRECT_NO_PINS;
    if (this.suspended || !unused || clock === 0 || clock > SLOWEST_INTERNAL_CLOCK) return;
    // A write that is still to take effect does so first, and may queue the next tick.
    cpu.clearClockEvent(timer.count);
    timer.count(false);
    cpu.clearClockEvent(timer.count);
    this.suspended = true;
  }

  private catchUp(): void {
    if (!this.suspended) return;
    this.suspended = false;
    this.timer.count();
  }
}
