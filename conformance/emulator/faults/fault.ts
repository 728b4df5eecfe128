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
  /** The least level that sets out to find it, where it takes more time or traffic than `quick` has. */
  readonly from?: 'standard' | 'thorough';
}

export interface Fault<C extends Core = Core> extends FaultInfo, Alteration<C> {}

export type Install<C extends Core = Core> = Fault<C>['install'];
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

/** The faults, if the chip's sheet gives ground for them. */
export function when<C extends Core>(applies: boolean, ...faults: Fault<C>[]): Fault<C>[] {
  return applies ? faults : [];
}

export function from<C extends Core>(level: NonNullable<FaultInfo['from']>, ...faults: Fault<C>[]): Fault<C>[] {
  return faults.map((fault) => ({ ...fault, from: level }));
}
