import {
  adcConfig,
  portBConfig,
  portCConfig,
  portDConfig,
  timer0Config,
  timer1Config,
  timer2Config,
  usart0Config,
} from 'avr8js';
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
  ports: { B: portBConfig, C: portCConfig, D: portDConfig },
  timers: [timer0Config, timer1Config, timer2Config],
  usarts: [usart0Config],
  adc: adcConfig,
  vectors: { watchdog: 0x0c, spi: 0x22, eeprom: 0x2c, twi: 0x30 },
  twi: { SDA: 'PC4', SCL: 'PC5' },
  spi: { SS: 'PB2', MOSI: 'PB3', MISO: 'PB4', SCK: 'PB5' },
};
