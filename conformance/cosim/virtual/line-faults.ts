import { duration } from '../../../reports/units.ts';
import type { Violation } from '../../driver/protocol/finding-log.ts';

/** Takes a fault that the wires do not show. */
export type Report = (fault: Violation, timeNs: number) => void;

/** The clocks in which the data line is the chip's. */
export type BitSlot = 'ack' | 'key';

/** The sheets give a chip this long to move its output after the clock falls. */
export const OUTPUT_DELAY_NS = 300;

export const NOT_RELEASED = {
  id: 'bus.not-released',
  severity: 'warning',
  kind: 'timing',
  statement: 'The host lets go of the data line while it reads the keys',
  zh: '读取按键时主机释放数据线',
  citations: [],
} as const;

export const LINE_FAULTS = {
  ahead: {
    rule: 'bus.early-sample',
    severity: 'error',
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
} as const satisfies Record<string, Violation>;

const FIGHTS = {
  ack: {
    what: "against the chip's ACK",
    advice: 'Make the data pin an input as soon as the eighth clock has fallen, and not before.',
  },
  key: {
    what: 'during a key bit, which the chip may pull low',
    advice: 'Make the data pin an input from the end of the read command to the end of the frame.',
  },
} as const;

/** `spansEdge`: the host still drove high when the chip's bit was taken. `lengthNs` is null with no time base. */
export function contentionFault(slot: BitSlot, spansEdge: boolean, lengthNs: number | null): Violation {
  const length = lengthNs === null ? '' : ` for up to ${duration(lengthNs)}`;
  const outcome = spansEdge ? 'It still does at the rising clock edge' : 'That does not span a rising clock edge';
  return {
    rule: 'bus.contention',
    severity: spansEdge ? 'error' : 'warning',
    cause: spansEdge ? slot : `${slot}-brief`,
    formerCause: slot,
    message: `The host drives the data line high${length} ${FIGHTS[slot].what}. ${outcome}`,
    // A host that is merely late cannot be told to be quicker: one call of pinMode takes microseconds.
    ...(spansEdge && { advice: FIGHTS[slot].advice }),
    ...(lengthNs !== null && { measured: { value: lengthNs, limit: OUTPUT_DELAY_NS, unit: 'ns' }, weight: lengthNs }),
  };
}

/** The host took a key bit `delayNs` after the clock fell, which is null with no time base. It is valid from `validNs`. */
export function earlySampleFault(delayNs: number | null, validNs: number): Violation {
  const rule = 'bus.early-sample';
  const late = { rule, severity: 'warning', cause: 'late-in-low-phase', formerCause: 'clock-low' } as const;
  if (delayNs === null) return { ...late, message: 'The host takes a key bit while the clock is still low' };
  const taken = `The host takes a key bit ${duration(delayNs)} after the clock falls`;
  const figures = { measured: { value: delayNs, limit: validNs, unit: 'ns' }, weight: -delayNs } as const;
  if (delayNs > validNs) {
    return {
      ...late,
      ...figures,
      message: `${taken}, while it is still low. Most chips are ready by then, but not all`,
    };
  }
  const message = `${taken}, but the bit may take ${duration(validNs)} to arrive`;
  const advice = `Wait more than ${duration(validNs)} after lowering the clock, raise it, and then read the data pin.`;
  return { rule, severity: 'error', cause: 'clock-low', message, advice, ...figures };
}
