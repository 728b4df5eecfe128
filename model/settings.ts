import { type ChipSpec, rangeOf, type Values } from '../spec/chip-spec.ts';

/** What is known of each setting: bit n is set when it may hold n. Indexed as `Settings.names`. */
export type Knowledge = Int32Array;

export const NO = 0;
export const MAYBE = 1;
export const YES = 2;
export type Truth = typeof NO | typeof MAYBE | typeof YES;

/** Holds when every listed setting has one of the values in its set. */
export type Guard = readonly { readonly setting: number; readonly values: number }[];

export function truthOf(guard: Guard, knowledge: Knowledge): Truth {
  let truth: Truth = YES;
  for (const { setting, values } of guard) {
    const possible = knowledge[setting] as number;
    if ((possible & values) === 0) return NO;
    if ((possible & ~values) !== 0) truth = MAYBE;
  }
  return truth;
}

/** The one value in a set, or null when there are several. */
export function soleValue(possible: number): number | null {
  return (possible & (possible - 1)) === 0 ? 31 - Math.clz32(possible) : null;
}

/** A chip's settings, numbered. */
export class Settings {
  readonly names: readonly string[];
  /** Every legal value of each setting. */
  readonly unknown: Knowledge;
  readonly atPowerOn: Knowledge;
  /** A device that cannot be power-cycled is in one of these states when a stream starts. */
  readonly atRest: Knowledge;

  constructor(spec: ChipSpec) {
    const fields = Object.values(spec.definitions.state.properties);
    this.names = Object.keys(spec.definitions.state.properties);
    this.unknown = Int32Array.from(fields.map(rangeOf), ({ minimum, maximum }) => (2 << maximum) - (1 << minimum));
    this.atPowerOn = this.unknown.map((any, at) => {
      const value = fields[at]?.default;
      return value === undefined ? any : 1 << Number(value);
    });
    this.atRest = this.unknown.map((any, at) => (fields[at]?.['x-resting'] ? (this.atPowerOn[at] as number) : any));
  }

  /** -1 when there is no such setting. */
  indexOf(name: string | undefined): number {
    return name === undefined ? -1 : this.names.indexOf(name);
  }

  guard(values: Values = {}): Guard {
    return Object.entries(values).map(([name, allowed]) => ({
      setting: this.indexOf(name),
      values: allowed.reduce<number>((set, value) => set | (1 << Number(value)), 0),
    }));
  }
}
