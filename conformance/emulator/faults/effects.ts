import { after, type MethodName, type ParametersOf, replace } from '../alter.ts';
import type { Core } from '../cores/core.ts';

/** Each call of one of the core's methods also changes some of its state, if its arguments meet the condition. */
export function setAfter<C extends Core, K extends MethodName<C>>(
  core: C,
  method: K,
  change: Partial<NoInfer<C>>,
  applies: (...parameters: ParametersOf<C[K]>) => boolean = () => true,
): void {
  after(core, method, (...parameters) => applies(...parameters) && Object.assign(core, change));
}

/** A write that meets the condition leaves the RAM as it was. */
export function dropWrites(core: Core, drops: (address: number, value: number) => boolean): void {
  replace(core, 'store', (store, address, value) => {
    if (!drops(address, value)) store(address, value);
  });
}

/** A write stores another value than it was given. `old` is the value that the cell held. */
export function corruptWrites(core: Core, kept: (value: number, address: number, old: number) => number): void {
  replace(core, 'store', (store, address, value) => store(address, kept(value, address, core.ram[address] as number)));
}

export function flip(core: Core, address: number, mask: number): void {
  core.ram[address] = (core.ram[address] as number) ^ mask;
}

/** Runs `effect` just before a display that is on is switched off. */
export function beforeSwitchOff(core: Core, effect: () => void): void {
  replace(core, 'setOn', (setOn, on) => {
    if (core.on && !on) effect();
    setOn(on);
  });
}
