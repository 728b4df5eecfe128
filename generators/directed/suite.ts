import { say } from '../../reports/messages/message.ts';
import { ruleProbes } from '../probes.ts';
import { crossings, shortSequences } from './crossings.ts';
import { longSession, manyCommands } from './endurance.ts';
import {
  addressesPastEnd,
  cutBytes,
  deselected,
  foreignAddresses,
  pauses,
  recoveries,
  repeatedStarts,
} from './framing.ts';
import { type Group, LEVELS, type Level } from './group.ts';
import { busyKeys, longHold, manyPresses } from './held-keys.ts';
import { chords, keysInContext, shortReads, singleKeys } from './keys.ts';
import { neighbourChanges, neighbours } from './neighbourhoods.ts';
import { addressing, addressPairs, bursts, hammer, hiddenCells, ledMap, march, walkingBits } from './ram.ts';
import { idle, idleComplement, idleDark, idleDarkComplement } from './retention.ts';
import { awkwardStates, eachGridAlone, everyFrameWatched, hiddenCounters, sleepFromElsewhere } from './screen.ts';
import { brightness, commandEffects, layouts, powerOn, sleep, transitions } from './settings.ts';
import { commandsAsData, everyValue, everyValueBackwards, valuePairs } from './values.ts';

/** Certificates name this. It changes whenever a directed stream does, and a test ties it to their hash. */
export const SUITE_VERSION = '2';

/**
 * What later groups rely on comes first, then the groups that are cheap and find common faults. A finding's signature
 * covers every place at which these groups show it, and users have stored signatures. So add nothing to this list.
 */
const SIGNING_GROUPS: readonly Group[] = [
  { title: say('stimulus.led-map'), from: 'quick', mapsLeds: true, streams: ledMap },
  { title: say('stimulus.bursts'), from: 'quick', streams: bursts },
  brightness,
  { title: say('stimulus.command-effects'), from: 'quick', streams: commandEffects },
  { title: say('stimulus.layouts'), from: 'quick', streams: layouts },
  { title: say('stimulus.power-on'), from: 'quick', streams: powerOn },
  { title: say('stimulus.addressing-modes'), from: 'quick', streams: addressing },
  { title: say('stimulus.commands-as-data'), from: 'quick', streams: commandsAsData },
  { title: say('stimulus.outside-frames'), from: 'quick', streams: deselected },
  { title: say('stimulus.other-addresses'), from: 'quick', streams: foreignAddresses },
  { title: say('stimulus.repeated-start'), from: 'quick', streams: repeatedStarts },
  { title: say('stimulus.addresses-past-the-end'), from: 'quick', streams: addressesPastEnd },
  { title: say('stimulus.cut-bytes'), from: 'quick', streams: cutBytes },
  { title: say('stimulus.single-keys'), from: 'quick', streams: singleKeys },
  { title: say('stimulus.short-reads'), from: 'quick', streams: shortReads },
  { title: say('stimulus.chords'), from: 'quick', streams: chords },
  { title: say('stimulus.the-specs-own-streams'), from: 'quick', streams: ruleProbes },
  { title: say('stimulus.march'), from: 'quick', streams: march },
  { title: say('stimulus.address-pairs'), from: 'standard', streams: addressPairs },
  { title: say('stimulus.settings-by-commands'), from: 'standard', streams: crossings },
  { title: say('stimulus.sleep'), from: 'standard', streams: sleep },
  { title: say('stimulus.value-pairs'), from: 'standard', streams: valuePairs },
  { title: say('stimulus.walking-bits'), from: 'standard', streams: walkingBits },
  { title: say('stimulus.transitions'), from: 'standard', streams: transitions },
  { title: say('stimulus.keys-and-display-together'), from: 'standard', streams: keysInContext },
  { title: say('stimulus.every-value'), from: 'standard', streams: everyValue },
  { title: say('stimulus.every-value-backwards-in-the-dark'), from: 'standard', streams: everyValueBackwards },
  { title: say('stimulus.hammered-cells'), from: 'standard', streams: hammer },
  { title: say('stimulus.long-session'), from: 'quick', streams: longSession },
  { title: say('stimulus.many-commands'), from: 'standard', streams: manyCommands },
  { title: say('stimulus.idle'), from: 'standard', streams: idle },
];

const LATER_GROUPS: readonly Group[] = [
  { title: say('stimulus.cells-that-the-widest-layout-hides'), from: 'standard', streams: hiddenCells },
  { title: say('stimulus.recovery-from-irregular-commands'), from: 'standard', streams: recoveries },
  { title: say('stimulus.pauses-inside-a-frame'), from: 'quick', streams: pauses },
  { title: say('stimulus.keys-on-a-busy-bus'), from: 'standard', streams: busyKeys },
  { title: say('stimulus.a-key-held-and-read-throughout'), from: 'standard', streams: longHold },
  { title: say('stimulus.idle-on-the-complement'), from: 'standard', streams: idleComplement },
  { title: say('stimulus.idle-in-the-dark'), from: 'standard', streams: idleDark },
  { title: say('stimulus.neighbourhood-changes'), from: 'thorough', streams: neighbourChanges },
  { title: say('stimulus.short-sequences'), from: 'thorough', streams: shortSequences },
  { title: say('stimulus.many-key-presses'), from: 'thorough', streams: manyPresses },
  // Of the groups that fill the room, those that find the most kinds of fault for their bench time come first.
  { title: say('stimulus.commands-in-awkward-states'), from: 'quick', fillsRoom: true, streams: awkwardStates },
  { title: say('stimulus.hidden-counters'), from: 'quick', fillsRoom: true, streams: hiddenCounters },
  { title: say('stimulus.each-grid-alone'), from: 'quick', fillsRoom: true, streams: eachGridAlone },
  { title: say('stimulus.sleep-from-other-settings'), from: 'quick', fillsRoom: true, streams: sleepFromElsewhere },
  { title: say('stimulus.every-frame-watched'), from: 'quick', fillsRoom: true, streams: everyFrameWatched },
  {
    title: say('stimulus.idle-in-the-dark-on-the-complement'),
    from: 'standard',
    fillsRoom: true,
    streams: idleDarkComplement,
  },
  { title: say('stimulus.neighbourhood-patterns'), from: 'standard', fillsRoom: true, streams: neighbours },
];

export function directedGroups(level: Level): Group[] {
  return [...SIGNING_GROUPS, ...LATER_GROUPS].filter(({ from }) => LEVELS.indexOf(from) <= LEVELS.indexOf(level));
}

export function signsFindings(group: Group): boolean {
  return SIGNING_GROUPS.includes(group);
}
