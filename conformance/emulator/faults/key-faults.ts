import { after, replace, volatile } from '../alter.ts';
import type { Core } from '../cores/core.ts';
import type { Part, PartKey } from '../parts/part.ts';
import { flip, setAfter } from './effects.ts';
import { type Fault, faultMaker, when } from './fault.ts';
import { stimulusOf } from './stimulus.ts';

const WRONG_READ = 64;
const SLOW_FACTOR = 10;

type Keys = readonly PartKey[];

/** The scan reports other keys than those held. `before` is what it reported last. */
function misread(core: Core, reported: (held: Keys, before: Keys) => Keys): void {
  const state = volatile(core, { before: [] as Keys });
  replace(core, 'latchKeys', (latchKeys, held) => {
    state.before = reported(held, state.before);
    latchKeys(state.before);
  });
}

/** A read gives other keys than the scan found, whenever `instead` names some. */
export function interfere(core: Core, instead: () => Keys | undefined): void {
  replace(core, 'transmit', (transmit) => {
    const keys = instead();
    if (keys === undefined) return transmit();
    core.latchKeys(keys);
    const byte = transmit();
    core.latchKeys(core.keypad.seen);
    return byte;
  });
}

/** Faults of the key scan, and cross-talk between keys and display. */
export function keyFaults(part: Part): Fault[] {
  if (part.keys.length === 0) return [];
  const { blank, oneLed, on, press, read, middle } = stimulusOf(part);
  const [one, two, three] = part.keys as [PartKey, PartKey, PartKey];
  const inner = part.keys.at(-2) as PartKey;
  const last = part.keys.at(-1) as PartKey;
  const key = faultMaker('key', blank);
  const lit = faultMaker('lit', `${blank} ${oneLed}`);
  const level = faultMaker('level', `${blank} ${oneLed}`);
  const slowUs = SLOW_FACTOR * part.keyResponseUs;
  const onKs3 = part.keys.find(({ line }) => line === 3) as PartKey;
  const sameLine = part.keys.filter((other) => other.line === last.line);
  return [
    key('key-dead', `${inner.name} is never seen`, press(inner.name), (core) =>
      misread(core, (held) => held.filter((other) => other !== inner)),
    ),
    key('key-line-dead', 'No key on KS3 is seen', press(onKs3.name), (core) =>
      misread(core, (held) => held.filter((other) => other.line !== 3)),
    ),
    key('keys-swapped', `${two.name} and ${three.name} are swapped`, press(two.name), (core) =>
      misread(core, (held) => held.map((other) => (other === two ? three : other === three ? two : other))),
    ),
    key('key-aliased', `${last.name} reads as ${one.name}`, press(last.name), (core) =>
      misread(core, (held) => held.map((other) => (other === last ? one : other))),
    ),
    key('release-missed', 'The last keys stay reported after release', `${press(one.name)}${press()}`, (core) =>
      misread(core, (held, before) => (held.length > 0 ? held : before)),
    ),
    key(
      'key-sticks',
      `${inner.name} stays reported after release, until another key comes`,
      `${press(inner.name)}${press()}`,
      (core) => misread(core, (held, before) => (held.length === 0 && before.includes(inner) ? before : held)),
    ),
    key(
      'rollover-missed',
      'A new key is not seen until all are released',
      `${press(one.name)}${press(last.name)}`,
      (core) => misread(core, (held, before) => (held.length > 0 && before.length > 0 ? before : held)),
    ),
    key(
      'key-read-64',
      `Every ${WRONG_READ}th key read is wrong`,
      `${press(last.name)} ${`${read} `.repeat(WRONG_READ - 1)}`,
      (core) => {
        const state = volatile(core, { reads: 0 });
        const frame = volatile(core, { counted: false }, 'open');
        interfere(core, () => {
          if (!frame.counted) state.reads++;
          frame.counted = true;
          if (state.reads % WRONG_READ !== 0) return undefined;
          return core.keypad.seen.includes(one) ? [last] : [one];
        });
      },
    ),
    key(
      'display-presses-key',
      `With SEG1 set on GRID1, ${one.name} reads as the key held`,
      `${oneLed}${press(last.name)}`,
      (core) => interfere(core, () => (core.row(0) & 0x01 ? [one] : undefined)),
    ),
    key('dim-loses-keys', 'No key is seen at brightness code 1', `${on(1)}${press(one.name)}`, (core) =>
      interfere(core, () => (core.level === 1 ? [] : undefined)),
    ),
    lit('read-flips-bit', 'Reading a held key flips SEG1 of the middle grid', press(one.name), (core) => {
      const state = volatile(core, { read: false }, 'open');
      after(core, 'transmit', () => Object.assign(state, { read: true }));
      after(core, 'close', () => {
        if (state.read && core.keypad.seen.length > 0) flip(core, middle, 0x01);
      });
    }),
    lit('read-clears-ram', 'Reading keys clears RAM', press(), (core) =>
      after(core, 'transmit', () => core.ram.fill(0)),
    ),
    lit('read-switches-off', 'Reading keys switches the display off', press(), (core) =>
      setAfter(core, 'transmit', { on: false }),
    ),
    lit('key-lights-segment', `Holding ${two.name} lights SEG3 of GRID1`, press(two.name), (core) =>
      replace(core, 'row', (row, grid) =>
        grid === 0 && core.keypad.seen.includes(two) ? row(grid) | 0x04 : row(grid),
      ),
    ),
    level('read-dims', 'Reading keys sets brightness code 1', `${on(1)}; look; ${on(6)}${press()}`, (core) =>
      setAfter(core, 'transmit', { level: 1 }),
    ),
    ...when(
      part.states.includes('key-response'),
      key('keys-late', `Keys take ${slowUs / 1000} ms to be seen`, press(one.name), (core) => {
        core.keypad.responseUs = slowUs;
      }),
    ),
    ...when(
      part.states.includes('chords'),
      key('chord-one-key', 'Only one key of a chord is seen', press(one.name, two.name), (core) =>
        misread(core, (held) => held.slice(0, 1)),
      ),
      key(
        'chord-full-line',
        `With every key on KS${last.line} held, ${last.name} is lost`,
        press(...sameLine.map(({ name }) => name)),
        (core) =>
          misread(core, (held) =>
            sameLine.every((other) => held.includes(other)) ? held.filter((other) => other !== last) : held,
          ),
      ),
      key(
        'chord-ghost',
        `${one.name} with ${two.name} also reads as ${three.name}`,
        press(one.name, two.name),
        (core) => misread(core, (held) => (held.includes(one) && held.includes(two) ? [...held, three] : held)),
      ),
    ),
  ];
}
