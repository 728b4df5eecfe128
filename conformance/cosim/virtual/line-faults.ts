import { say } from '../../../reports/messages/message.ts';
import { duration } from '../../../reports/units.ts';
import type { Violation } from '../../driver/protocol/finding-log.ts';

/** Takes a fault that the wires do not show. */
export type Report = (fault: Violation, timeNs: number) => void;

/** In these clocks the chip may drive the data line. */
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
    message: say('simulation.sample.before-first-bit'),
    advice: say('simulation.advice.sample-before-first-bit'),
  },
  masked: {
    rule: NOT_RELEASED.id,
    severity: NOT_RELEASED.severity,
    message: say('simulation.not-released'),
    advice: say('simulation.advice.not-released'),
  },
} as const satisfies Record<string, Violation>;

/** `spansEdge` says that the host still drove high when the chip's bit was taken. `lengthNs` is null with no time base. */
export function contentionFault(slot: BitSlot, spansEdge: boolean, lengthNs: number | null): Violation {
  const when = say(`simulation.contention.in-${slot}`);
  const outcome = say(spansEdge ? 'simulation.contention.spans-edge' : 'simulation.contention.spans-no-edge');
  return {
    rule: 'bus.contention',
    severity: spansEdge ? 'error' : 'warning',
    cause: spansEdge ? slot : `${slot}-brief`,
    formerCause: slot,
    message:
      lengthNs === null
        ? say('simulation.contention', { when, outcome })
        : say('simulation.contention-for', { time: duration(lengthNs), when, outcome }),
    // A host that is merely late cannot be told to be quicker: one call of pinMode takes microseconds.
    ...(spansEdge && { advice: say(`simulation.advice.release-for-${slot}`) }),
    ...(lengthNs !== null && { measured: { value: lengthNs, limit: OUTPUT_DELAY_NS, unit: 'ns' }, weight: lengthNs }),
  };
}

/** The host took a key bit `delayNs` after the clock fell, which is null with no time base. It is valid from `validNs`. */
export function earlySampleFault(delayNs: number | null, validNs: number): Violation {
  const rule = 'bus.early-sample';
  const late = { rule, severity: 'warning', cause: 'late-in-low-phase', formerCause: 'clock-low' } as const;
  if (delayNs === null) return { ...late, message: say('simulation.sample.clock-low') };
  const [time, delay] = [duration(delayNs), duration(validNs)];
  const figures = { measured: { value: delayNs, limit: validNs, unit: 'ns' }, weight: -delayNs } as const;
  if (delayNs > validNs) return { ...late, ...figures, message: say('simulation.sample.late-in-low-phase', { time }) };
  const message = say('simulation.sample.too-soon', { time, delay });
  const advice = say('simulation.advice.sample-too-soon', { time: delay });
  return { rule, severity: 'error', cause: 'clock-low', message, advice, ...figures };
}
