import * as avr from 'avr8js';
import type { Processor } from './processor.ts';

export const ATMEGA328P: Processor = {
  name: 'ATmega328P',
  runs: {
    atmega328p: 0x8ff,
    atmega328: 0x8ff,
    atmega168: 0x4ff,
    atmega168a: 0x4ff,
    atmega168p: 0x4ff,
    atmega168pa: 0x4ff,
  },
  flashBytes: 0x8000,
  ramEnd: 0x8ff,
  eepromBytes: 1024,
  ports: { B: avr.portBConfig, C: avr.portCConfig, D: avr.portDConfig },
  timers: [avr.timer0Config, avr.timer1Config, avr.timer2Config],
  usarts: [avr.usart0Config],
  adc: avr.adcConfig,
  vectors: { watchdog: 0x0c, spi: 0x22, eeprom: 0x2c, twi: 0x30 },
  twi: { SDA: 'PC4', SCL: 'PC5' },
  spi: { SS: 'PB2', MOSI: 'PB3', MISO: 'PB4', SCK: 'PB5' },
};
