import * as avr from 'avr8js';
import type { Processor } from './processor.ts';

/** The word address of an interrupt, from its number in avr-libc's `iomxx0_1.h`. */
const vector = (number: number): number => 2 * number;

function externalInterrupt(index: number): avr.AVRExternalInterrupt {
  return {
    ...avr.INT0,
    EICR: index < 4 ? 0x69 : 0x6a,
    index,
    iscOffset: 2 * (index % 4),
    interrupt: vector(1 + index),
  };
}

const PORTS = {
  A: avr.portAConfig,
  B: { ...avr.portBConfig, pinChange: { ...avr.PCINT0, pinChangeInterrupt: vector(9) } },
  C: { ...avr.portCConfig, pinChange: undefined },
  D: { ...avr.portDConfig, pinChange: undefined, externalInterrupts: [0, 1, 2, 3].map(externalInterrupt) },
  E: { ...avr.portEConfig, externalInterrupts: [null, null, null, null, ...[4, 5, 6, 7].map(externalInterrupt)] },
  F: avr.portFConfig,
  G: avr.portGConfig,
  H: avr.portHConfig,
  J: { ...avr.portJConfig, pinChange: { ...avr.PCINT1, pinChangeInterrupt: vector(10), mask: 0x7f, offset: 1 } },
  K: { ...avr.portKConfig, pinChange: { ...avr.PCINT2, pinChangeInterrupt: vector(11) } },
  L: avr.portLConfig,
} satisfies Processor['ports'];

type PinAt = readonly [port: keyof typeof PORTS, bit: number];

function narrowTimer(base: avr.AVRTimerConfig, firstVector: number, a: PinAt, b: PinAt): avr.AVRTimerConfig {
  return {
    ...base,
    compAInterrupt: vector(firstVector),
    compBInterrupt: vector(firstVector + 1),
    ovfInterrupt: vector(firstVector + 2),
    compPortA: PORTS[a[0]].PORT,
    compPinA: a[1],
    compPortB: PORTS[b[0]].PORT,
    compPinB: b[1],
  };
}

/** The four 16-bit timers share one register layout, and each has its three outputs on neighbouring pins. */
function wideTimer(number: number, TCCRA: number, firstVector: number, a: PinAt, clock: PinAt): avr.AVRTimerConfig {
  const { PORT } = PORTS[a[0]];
  return {
    ...avr.timer1Config,
    ...{ TCCRA, TCCRB: TCCRA + 1, TCCRC: TCCRA + 2, TCNT: TCCRA + 4, ICR: TCCRA + 6 },
    ...{ OCRA: TCCRA + 8, OCRB: TCCRA + 10, OCRC: TCCRA + 12, TIFR: 0x35 + number, TIMSK: 0x6e + number },
    ...{ OCFC: 0x08, OCIEC: 0x08 },
    captureInterrupt: vector(firstVector),
    compAInterrupt: vector(firstVector + 1),
    compBInterrupt: vector(firstVector + 2),
    compCInterrupt: vector(firstVector + 3),
    ovfInterrupt: vector(firstVector + 4),
    ...{ compPortA: PORT, compPinA: a[1], compPortB: PORT, compPinB: a[1] + 1, compPortC: PORT, compPinC: a[1] + 2 },
    externalClockPort: PORTS[clock[0]].PORT,
    externalClockPin: clock[1],
  };
}

function usart(UCSRA: number, firstVector: number): Processor['usarts'][number] {
  return {
    ...{ UCSRA, UCSRB: UCSRA + 1, UCSRC: UCSRA + 2, UBRRL: UCSRA + 4, UBRRH: UCSRA + 5, UDR: UCSRA + 6 },
    rxCompleteInterrupt: vector(firstVector),
    dataRegisterEmptyInterrupt: vector(firstVector + 1),
    txCompleteInterrupt: vector(firstVector + 2),
  };
}

function adcChannels(): avr.ADCMuxConfiguration {
  const channels: avr.ADCMuxConfiguration = { 30: { type: avr.ADCMuxInputType.Constant, voltage: 1.1 } };
  for (let channel = 0; channel < 16; channel++) {
    channels[channel < 8 ? channel : 0x18 + channel] = { type: avr.ADCMuxInputType.SingleEnded, channel };
  }
  return channels;
}

export const ATMEGA2560: Processor = {
  name: 'ATmega2560',
  runs: { atmega2560: 0x21ff },
  flashBytes: 0x40000,
  ramEnd: 0x21ff,
  eepromBytes: 4096,
  ports: PORTS,
  timers: [
    { ...narrowTimer(avr.timer0Config, 21, ['B', 7], ['G', 5]), externalClockPin: 7 },
    wideTimer(1, 0x80, 16, ['B', 5], ['D', 6]),
    narrowTimer(avr.timer2Config, 13, ['B', 4], ['H', 6]),
    wideTimer(3, 0x90, 31, ['E', 3], ['E', 6]),
    wideTimer(4, 0xa0, 41, ['H', 3], ['H', 7]),
    wideTimer(5, 0x120, 46, ['L', 3], ['L', 2]),
  ],
  usarts: [usart(0xc0, 25), usart(0xc8, 36), usart(0xd0, 51), usart(0x130, 54)],
  adc: {
    ...avr.adcConfig,
    adcInterrupt: vector(29),
    numChannels: 16,
    muxInputMask: 0x3f,
    muxChannels: adcChannels(),
    adcReferences: [
      avr.ADCReference.AREF,
      avr.ADCReference.AVCC,
      avr.ADCReference.Internal1V1,
      avr.ADCReference.Internal2V56,
    ],
  },
  vectors: { watchdog: vector(12), spi: vector(24), eeprom: vector(30), twi: vector(39) },
  twi: { SDA: 'PD1', SCL: 'PD0' },
  spi: { SS: 'PB0', MOSI: 'PB2', MISO: 'PB3', SCK: 'PB1' },
};
