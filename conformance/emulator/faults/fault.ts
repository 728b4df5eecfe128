import type { Alteration } from '../alter.ts';
import type { Core } from '../cores/core.ts';

/** Where a fault can be seen: which LEDs are lit, their duty or current, a key byte, or an ACK. */
export type FaultSymptom = 'lit' | 'level' | 'key' | 'ack';

export interface FaultInfo {
  readonly name: string;
  readonly description: string;
  readonly shows: FaultSymptom;
  /** A stream, as text, whose outcome the chip's sheet settles and which this fault gets wrong. */
  readonly reproducer: string;
  /** The lowest level that is meant to find the fault, if it needs more time or traffic than `quick` has. */
  readonly from?: 'standard' | 'thorough';
}

export interface Fault<C extends Core = Core> extends FaultInfo, Alteration<C> {}

type Install<C extends Core> = Fault<C>['install'];
type Maker<C extends Core> = (name: string, description: string, traffic: string, install: Install<C>) => Fault<C>;

/** Makes faults with one symptom, whose reproducers all start with `prelude` and end by observing. */
export function faultMaker<C extends Core = Core>(shows: FaultSymptom, prelude: string): Maker<C> {
  const ending = shows === 'lit' || shows === 'level' ? '; look' : '';
  return (name, description, traffic, install) => ({
    name,
    description,
    shows,
    reproducer: `${prelude} ${traffic}${ending}`.replaceAll(' ;', ';').replace(/^[ ;]+/, ''),
    install,
  });
}

/** Gives the faults only if they apply, because a fault must break something that this chip's own sheet states. */
export function when<C extends Core>(applies: boolean, ...faults: Fault<C>[]): Fault<C>[] {
  return applies ? faults : [];
}

export function from<C extends Core>(level: NonNullable<FaultInfo['from']>, ...faults: Fault<C>[]): Fault<C>[] {
  return faults.map((fault) => ({ ...fault, from: level }));
}
