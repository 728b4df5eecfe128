import { ruleProbes } from '../probes.ts';
import { crossings } from './crossings.ts';
import { longSession, manyCommands } from './endurance.ts';
import { addressesPastEnd, cutBytes, deselected, foreignAddresses, recoveries, repeatedStarts } from './framing.ts';
import { type Group, LEVELS, type Level } from './group.ts';
import { busyKeys, longHold, manyPresses } from './held-keys.ts';
import { chords, keysInContext, shortReads, singleKeys } from './keys.ts';
import { neighbourChanges, neighbours } from './neighbourhoods.ts';
import { pauses } from './pauses.ts';
import { addressing, addressPairs, bursts, hammer, hiddenCells, ledMap, march, walkingBits } from './ram.ts';
import { idle, idleComplement, idleDark, idleDarkComplement } from './retention.ts';
import { SCREEN } from './screen.ts';
import { shortSequences } from './sequences.ts';
import { brightness, commandEffects, layouts, powerOn, sleep, transitions } from './settings.ts';
import { commandsAsData, everyValue, everyValueBackwards, valuePairs } from './values.ts';

/** Certificates name this. It changes whenever a directed stream does, and a test ties it to their hash. */
export const SUITE_VERSION = '2';

/**
 * What later groups rely on comes first, then the groups that are cheap and find common faults. A finding's signature
 * covers every place at which these groups show it, and users have stored signatures. So add nothing to this list.
 */
const SIGNING_GROUPS: readonly Group[] = [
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

const LATER_GROUPS: readonly Group[] = [
  hiddenCells,
  recoveries,
  pauses,
  busyKeys,
  longHold,
  idleComplement,
  idleDark,
  neighbourChanges,
  shortSequences,
  manyPresses,
  ...SCREEN,
  idleDarkComplement,
  neighbours,
];

export function directedGroups(level: Level): Group[] {
  return [...SIGNING_GROUPS, ...LATER_GROUPS].filter(({ from }) => LEVELS.indexOf(from) <= LEVELS.indexOf(level));
}

export function signsFindings(group: Group): boolean {
  return SIGNING_GROUPS.includes(group);
}
