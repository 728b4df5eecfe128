import { after, type MethodName, replace } from '../alter.ts';
import type { Core } from '../cores/core.ts';
import type { Install } from './fault.ts';

/** Each call of one of the core's methods also changes some of its state. */
export function setAfter<C extends Core>(method: MethodName<NoInfer<C>>, change: Partial<NoInfer<C>>): Install<C> {
  return (core) => after(core, method, () => Object.assign(core, change));
}

/** A write that meets the condition leaves the RAM as it was. */
export function dropWrites<C extends Core>(drops: (core: C, address: number, value: number) => boolean): Install<C> {
  return (core) =>
    replace<Core, 'store'>(core, 'store', (store, address, value) => {
      if (!drops(core, address, value)) store(address, value);
    });
}

/** A write stores another value than it was given. */
export function corruptWrites<C extends Core>(kept: (core: C, address: number, value: number) => number): Install<C> {
  return (core) =>
    replace<Core, 'store'>(core, 'store', (store, address, value) => store(address, kept(core, address, value)));
}

/** Runs `effect` just before a display that is on is switched off. */
export function beforeSwitchOff(core: Core, effect: () => void): void {
  replace(core, 'setOn', (setOn, on) => {
    if (core.on && !on) effect();
    setOn(on);
  });
}
