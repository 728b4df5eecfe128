import { after, volatile } from '../alter.ts';
import type { Part } from '../parts/part.ts';
import { type Fault, faultMaker, from, type Install, when } from './fault.ts';
import { interfere } from './key-faults.ts';
import { stimulusOf } from './stimulus.ts';

const TIMEOUT_US = 7_000_000;
const REPEAT = { afterUs: 1_000_000, periodUs: 400_000, gapUs: 20_000 };
const WORN_PRESS = 256;

/** A held key is not reported while the condition holds. */
function dropsOut(isOut: (heldUs: number, presses: number) => boolean): Install {
  return (core) => {
    const state = volatile(core, { heldUs: 0, presses: 0 });
    after(core, 'elapse', (us) => Object.assign(state, { heldUs: state.heldUs + us }));
    after(core.keypad, 'hold', (keys) =>
      Object.assign(state, { heldUs: 0, presses: state.presses + Math.sign(keys.length) }),
    );
    interfere(core, () => (isOut(state.heldUs, state.presses) ? [] : undefined));
  };
}

/** The scan starts afresh at each such event, so a host that keeps the chip busy never sees a change of keys. */
function restartScanAt(event: 'transmit' | 'store'): Install {
  return (core) => after(core, event, () => core.keypad.restart());
}

/** Faults that only a key held for long, pressed often, or read by a busy host can show. */
export function heldKeyFaults(part: Part): Fault[] {
  const name = part.keys[0]?.name;
  if (name === undefined) return [];
  const { blank, write, press, read, settleUs } = stimulusOf(part);
  const key = faultMaker('key', blank);
  const meanwhile = (traffic: string): string => `; keys ${name}; ${`wait 1000; ${traffic}; `.repeat(200)}${read}`;
  return from(
    'standard',
    key(
      'key-times-out',
      'A key is no longer reported after 7 s',
      `${press(name)}; wait ${TIMEOUT_US}; ${read}`,
      dropsOut((us) => us >= TIMEOUT_US),
    ),
    key(
      'key-repeats',
      'After 1 s, a key that is held drops out for 20 ms in every 400 ms',
      `${press(name)}; wait ${3 * REPEAT.periodUs - settleUs}; ${read}`,
      dropsOut((us) => us >= REPEAT.afterUs && us % REPEAT.periodUs < REPEAT.gapUs),
    ),
    ...when(
      part.points['keys.busy-bus'] === undefined,
      key('polling-starves-scan', 'Each key read restarts the key scan', meanwhile(read), restartScanAt('transmit')),
      key(
        'refresh-starves-scan',
        'Each write restarts the key scan',
        meanwhile(write(0, 0x01)),
        restartScanAt('store'),
      ),
    ),
  ).concat(
    from(
      'thorough',
      key(
        'press-256',
        `Every ${WORN_PRESS}th press is missed`,
        `${press(name)}${press()}`.repeat(WORN_PRESS - 1) + press(name),
        dropsOut((_, presses) => presses % WORN_PRESS === 0),
      ),
    ),
  );
}
