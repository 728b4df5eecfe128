import { ruleProbes } from '../probes.ts';
import { crossings } from './crossings.ts';
import { idle, longSession, manyCommands } from './endurance.ts';
import { addressesPastEnd, cutBytes, deselected, foreignAddresses, repeatedStarts } from './framing.ts';
import { type Group, LEVELS, type Level } from './group.ts';
import { chords, keysInContext, shortReads, singleKeys } from './keys.ts';
import { addressing, addressPairs, bursts, hammer, ledMap, march, walkingBits } from './ram.ts';
import { brightness, commandEffects, layouts, powerOn, sleep, transitions } from './settings.ts';
import { commandsAsData, everyValue, everyValueBackwards, valuePairs } from './values.ts';

/** Certificates name this. It changes whenever a directed stream does. */
export const SUITE_VERSION = '1';

/** What later groups rely on comes first, then the cheap and likely before the dear and rare. */
const GROUPS: readonly Group[] = [
  ledMap,
  bursts,
  brightness,
  commandEffects,
  layouts,
  powerOn,
  addressing,
  commandsAsData,
  deselected,
  foreignAddresses,
  repeatedStarts,
  addressesPastEnd,
  cutBytes,
  singleKeys,
  shortReads,
  chords,
  ruleProbes,
  march,
  addressPairs,
  crossings,
  sleep,
  valuePairs,
  walkingBits,
  transitions,
  keysInContext,
  everyValue,
  everyValueBackwards,
  hammer,
  longSession,
  manyCommands,
  idle,
];

export function directedGroups(level: Level): Group[] {
  return GROUPS.filter(({ from }) => LEVELS.indexOf(from) <= LEVELS.indexOf(level));
}
