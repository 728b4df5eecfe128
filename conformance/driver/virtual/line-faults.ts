import type { Fault } from '../judge/finding-log.ts';

/** Takes a fault that the wires do not show. */
export type Report = (fault: Fault, timeNs: number) => void;

export const NOT_RELEASED = {
  id: 'bus.not-released',
  severity: 'warning',
  kind: 'timing',
  statement: 'The host lets go of the data line while it reads the keys',
  zh: '读取按键时主机释放数据线',
  citations: [],
} as const;

export const LINE_FAULTS = {
  ack: {
    rule: 'bus.contention',
    cause: 'ack',
    message: "The host drives the data line high against the chip's ACK",
    advice:
      'Let go of the data line before the eighth clock falls, or never drive it high: make the pin an input for a 1.',
  },
  key: {
    rule: 'bus.contention',
    cause: 'key',
    message: 'The host drives the data line high during a key bit, which the chip may pull low',
    advice: 'Make the data pin an input from the end of the read command to the end of the frame.',
  },
  early: {
    rule: 'bus.early-sample',
    cause: 'clock-low',
    message: 'The host takes a key bit while the clock is still low',
  },
  ahead: {
    rule: 'bus.early-sample',
    cause: 'before-first-bit',
    message: 'The host takes its first key bit before the chip has sent one, so every bit is one place out',
    advice: 'Lower the clock after the read command: shiftIn expects it to start low.',
  },
  masked: {
    rule: NOT_RELEASED.id,
    severity: NOT_RELEASED.severity,
    message: 'The host holds the data line low for a whole key byte, so it reads 0x00 whatever is pressed',
    advice: 'Make the data pin an input after the read command. On an SPI, send 0xFF to read.',
  },
} as const satisfies Record<string, Fault>;
