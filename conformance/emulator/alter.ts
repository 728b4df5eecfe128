import type { Core } from './cores/core.ts';
import type { SerialChip } from './pins/serial-chip.ts';

/** A named change to one chip, made before its first power-on. */
export interface Alteration<C extends Core = Core> {
  readonly name: string;
  readonly description: string;
  install(core: C, chip: SerialChip): void;
}

type Method = (...parameters: never[]) => unknown;
export type MethodName<T> = { [K in keyof T]: T[K] extends Method ? K : never }[keyof T];
export type ParametersOf<F> = F extends (...parameters: infer P) => unknown ? P : never;
type ResultOf<F> = F extends (...parameters: never[]) => infer R ? R : never;

/** Replaces a method on this one object, so that a good chip runs no fault's code. A later replacement wraps an earlier one. */
export function replace<T extends object, K extends MethodName<T>>(
  target: T,
  name: K,
  replacement: (original: T[K], ...parameters: ParametersOf<T[K]>) => ResultOf<T[K]>,
): void {
  target[name] = (replacement as Method).bind(undefined, (target[name] as Method).bind(target) as never) as T[K];
}

/** Runs `effect` each time a method has run. */
export function after<T extends object, K extends MethodName<T>>(
  target: T,
  name: K,
  effect: (...parameters: ParametersOf<T[K]>) => void,
): void {
  replace(target, name, (original, ...parameters) => {
    const result = (original as (...given: ParametersOf<T[K]>) => ResultOf<T[K]>)(...parameters);
    effect(...parameters);
    return result;
  });
}

/** Makes hidden state for an alteration. A power cycle resets it, and so does each call of the method `resetBy`. */
export function volatile<C extends Core, S extends object>(core: C, initial: S, resetBy?: MethodName<C>): S {
  const state = { ...initial };
  if (resetBy) after(core, resetBy, () => Object.assign(state, initial));
  replace<Core, 'powerOn'>(core, 'powerOn', (powerOn) => {
    Object.assign(state, initial);
    powerOn();
  });
  return state;
}
