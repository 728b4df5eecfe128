import { after, volatile } from '../alter.ts';
import type { Core } from '../cores/core.ts';
import type { Part } from '../parts/part.ts';
import { type Fault, faultMaker, from, when } from './fault.ts';
import { interfere } from './key-faults.ts';
import { stimulusOf } from './stimulus.ts';

const TIMEOUT_US = 7_000_000;
const REPEAT = { afterUs: 1_000_000, periodUs: 400_000, gapUs: 20_000 };
const WORN_PRESS = 256;

/** A held key is not reported while the condition holds. */
function dropsOut(core: Core, isOut: (heldUs: number, presses: number) => boolean): void {
  const state = volatile(core, { heldUs: 0, presses: 0 });
  after(core, 'elapse', (us) => Object.assign(state, { heldUs: state.heldUs + us }));
  after(core.keypad, 'hold', (keys) =>
    Object.assign(state, { heldUs: 0, presses: state.presses + Math.sign(keys.length) }),
  );
  interfere(core, () => (isOut(state.heldUs, state.presses) ? [] : undefined));
}

/** Faults that only a key held for long, pressed often, or read by a busy host can show. */
export function heldKeyFaults(part: Part): Fault[] {
  const name = part.keys[0]?.name;
  if (name === undefined) return [];
  const { blank, oneLed, press, read, settleUs } = stimulusOf(part);
  const key = faultMaker('key', blank);
  const meanwhile = (traffic: string): string => `; keys ${name}; ${`wait 1000; ${traffic}; `.repeat(200)}${read}`;
  const standard = from(
    'standard',
    key(
      'key-times-out',
      'A key is no longer reported after 7 s',
      `${press(name)}; wait ${TIMEOUT_US}; ${read}`,
      (core) => dropsOut(core, (us) => us >= TIMEOUT_US),
    ),
    key(
      'key-repeats',
      'After 1 s, a key that is held drops out for 20 ms in every 400 ms',
      `${press(name)}; wait ${3 * REPEAT.periodUs - settleUs}; ${read}`,
      (core) => dropsOut(core, (us) => us >= REPEAT.afterUs && us % REPEAT.periodUs < REPEAT.gapUs),
    ),
    // A host that keeps such a chip busy never sees a change of keys.
    ...when(
      part.points['keys.busy-bus'] === undefined,
      key('polling-starves-scan', 'Each key read restarts the key scan', meanwhile(read), (core) =>
        after(core, 'transmit', () => core.keypad.restart()),
      ),
      key('refresh-starves-scan', 'Each write restarts the key scan', meanwhile(oneLed), (core) =>
        after(core, 'store', () => core.keypad.restart()),
      ),
    ),
  );
  const worn = key(
    'press-256',
    `Every ${WORN_PRESS}th press is missed`,
    `${press(name)}${press()}`.repeat(WORN_PRESS - 1) + press(name),
    (core) => dropsOut(core, (_, presses) => presses % WORN_PRESS === 0),
  );
  return [...standard, ...from('thorough', worn)];
}
