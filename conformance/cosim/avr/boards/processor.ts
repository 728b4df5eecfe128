import type { ADCConfig, AVRPortConfig, AVRTimerConfig, CPU, usart0Config } from 'avr8js';

export type Interrupt = Parameters<CPU['setInterruptFlag']>[0];

/** One AVR, as avr8js needs it described. Pins have their port names, such as `PB0`. */
export interface Processor {
  readonly name: string;
  /** The `-mmcu` names whose programs run on it unchanged, each with the last address of its RAM. */
  readonly runs: Readonly<Record<string, number>>;
  readonly flashBytes: number;
  readonly ramEnd: number;
  readonly eepromBytes: number;
  /** The keys are port letters. */
  readonly ports: Readonly<Record<string, AVRPortConfig>>;
  /** The index is the timer's number. */
  readonly timers: readonly AVRTimerConfig[];
  readonly usarts: readonly (typeof usart0Config)[];
  readonly adc: ADCConfig;
  /** These are word addresses. */
  readonly vectors: { readonly watchdog: number; readonly spi: number; readonly eeprom: number; readonly twi: number };
  readonly twi: { readonly SDA: string; readonly SCL: string };
  readonly spi: { readonly SS: string; readonly MOSI: string; readonly MISO: string; readonly SCK: string };
}
