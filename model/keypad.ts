import type { Reading } from '../spec/chip-spec.ts';
import type { ChipState } from './chip-state.ts';
import { ANY_BYTE, type ExpectedByte } from './frame.ts';
import { decisive, type OpenPointResolver, REGULAR, type Resolution, settle } from './open-point-resolver.ts';
import { NO, truthOf, YES } from './settings.ts';

/** Whether the sheet leaves these keys, held together, open. */
export function isOpenChord({ held, chip }: ChipState): boolean {
  if (held.length < 2) return false;
  const chords = chip.spec['x-keys']?.chords;
  return chords === 'none' || (chords === 'same-row' && held.some(({ row }) => row !== held[0]?.row));
}

/** Called while a key is held, after each change of keys or settings. */
export function noteHeldKeys(state: ChipState, resolver: OpenPointResolver): void {
  settle(resolver.on('key-held', state), state);
  if (truthOf(state.chip.scannedWhen, state.settings) !== NO) state.noKeySeen = false;
}

/** What the `count` bytes of a whole key read must be. */
export function expectedKeyBytes(state: ChipState, resolver: OpenPointResolver, count: number): ExpectedByte[] {
  const unknown = new Array<ExpectedByte>(count).fill(ANY_BYTE);
  const layout = state.chip.spec['x-keys'];
  const earlierReads = state.keyReads++;
  if (!layout || (state.quietUs < layout.settleUs && !respondsEarly(state, resolver))) return unknown;
  const { of } = state.chip.rules;
  if (truthOf(state.chip.scannedWhen, state.settings) !== YES) {
    // The last key scanned may stay in the code for as long as the scan is stopped.
    if (!state.noKeySeen || state.held.length === 0) return unknown;
    state.history |= of.scanStops;
    return [idleCode(state, REGULAR, of.scanStops)];
  }
  const scanning = resolver.on('key-read', state);
  if (scanning.open.length > 0) return unknown;
  if (state.busyWhileSettling && resolver.on('key-busy', state).open.length > 0) return unknown;
  let held = decisive(scanning)?.does === 'ignore' ? [] : state.held;

  const combination = layout.combinations?.find(
    ({ keys }) => keys.length === held.length && held.every(({ name }) => keys.includes(name)),
  );
  if (combination) {
    state.history |= of.combination;
    state.lastCodeRead = combination.value;
    return [{ value: combination.value, mask: 0xff, rules: of.combination }];
  }
  if (held.length > 0 && isOpenChord(state)) {
    const reading = decisive(resolver.on('key-chord', state));
    if (!reading) return unknown;
    if (reading.reads) return unknown.map(() => byteOf(reading));
    if (reading.does === 'lowest-code') held = held.toSorted((a, b) => a.value - b.value).slice(0, 1);
  }
  const rules =
    (held.length === 0 ? of.release : held.length === 1 ? of.singleKey : of.chord) |
    (earlierReads > 0 && held.length > 0 ? of.readRestarts : 0) |
    (held.length > 0 && (state.busyWhileSettling || state.quietUs > layout.settleUs) ? of.keyHeld : 0);
  state.history |= rules;
  if (layout.format === 'bitmap') {
    const { unspecifiedBits = [] } = layout;
    // No host can avoid reading the unused bits, so their point is not counted as depended on.
    const [trigger] = state.chip.triggersOn('key-unused');
    const unused = trigger && resolver.assumptions.get(trigger.id);
    const { value, mask } = unused ? byteOf(unused) : ANY_BYTE;
    return unknown.map((_, at) => {
      const open = unspecifiedBits[at] ?? 0;
      const pressed = held.reduce((byte, key) => (key.value >> 3 === at ? byte | (1 << (key.value & 7)) : byte), 0);
      return { value: pressed | (value & open), mask: 0xff & ~(open & ~mask), rules };
    });
  }
  const [key] = held;
  if (key) state.lastCodeRead = key.value;
  const value = key?.value ?? (layout.releasedMask === undefined ? layout.released : undefined);
  const code =
    value === undefined ? idleCode(state, resolver.on('key-idle', state), rules) : { value, mask: 0xff, rules };
  return unknown.map(() => code);
}

export function byteOf({ reads }: Reading): ExpectedByte {
  return { value: reads?.value ?? 0, mask: reads?.mask ?? 0, rules: 0 };
}

function respondsEarly(state: ChipState, resolver: OpenPointResolver): boolean {
  const due = state.chip.triggersOn('key-settling').filter(({ trigger }) => state.quietUs >= (trigger.afterUs ?? 0));
  return resolver.resolve(due, state).readings.length > 0;
}

/** Where the sheet gives no whole code for "no key", it is at least not a key's code. Readings may narrow it. */
function idleCode({ chip, lastCodeRead }: ChipState, { readings }: Resolution, rules: number): ExpectedByte {
  const { released, releasedMask = 0xff } = chip.spec['x-keys'] ?? {};
  let [value, mask] = released === undefined ? [0, 0] : [released, releasedMask];
  for (const reading of readings) {
    const byte = byteOf(reading);
    if (reading.does !== 'last-code') [value, mask] = [(value & ~byte.mask) | byte.value, mask | byte.mask];
    else if (lastCodeRead !== null) [value, mask] = [lastCodeRead & byte.mask, 0xff];
  }
  return { value, mask, except: Array.from(chip.keys.values(), (key) => key.value), rules };
}
