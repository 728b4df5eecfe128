import type { Chip } from '../../../model/chip.ts';
import type { ChipState } from '../../../model/chip-state.ts';
import { MANY_WRITES } from '../../../model/ram-writer.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import { isWrongAt } from '../../../spec/bus/led-masks.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { blamePicture, layoutRule } from './blame-picture.ts';
import { type BlameContext, isCuredBy, repeatingSettings, settingDefaults } from './controls.ts';
import type { FaultTrigger } from './experiment.ts';
import { type Counterexample, isRepeatable } from './shrink.ts';
import { writesCommandLikeData } from './writes.ts';

/** A counterexample that needs at least this many frames is put down to their number. */
const MANY_FRAMES = 40;

/**
 * The rule that a counterexample really breaks. Whatever is left in a minimal stream is needed to fail, so the rarest
 * thing in it is the cause. Where that leaves a doubt, control experiments on the device settle it.
 */
export async function blame(runner: StreamRunner, found: Counterexample, mayExperiment: boolean): Promise<string> {
  const { stream, mismatch } = found;
  const { rules } = runner.chip;
  const { state } = runner.predict(mismatch.divergence.kind === 'lit' ? stream.slice(0, -1) : stream).model;
  const canExperiment = mayExperiment && isRepeatable(found) && stream.at(-1)?.kind === 'look';
  const suspects = [
    ...(found.minimal || stream.length < MANY_FRAMES ? unusualTraffic(runner.chip, state, mismatch) : []),
    ...(await bySymptom({ runner, stream, mismatch, state, canExperiment })),
    mismatch.rules,
    rules.of.ramMap,
  ];
  return rules.idsIn(suspects.find(Boolean) ?? -1)[0] as string;
}

/**
 * Corrects the first choice of rule by what varying the counterexample showed. A command's own rule is never to blame
 * for a stream that does not send that command.
 */
export function correctedBlame(
  runner: StreamRunner,
  first: string,
  { stream, mismatch }: Counterexample,
  trigger: FaultTrigger | undefined,
): string {
  const { chip, ruleGroups } = runner;
  const { rules } = chip;
  const { of } = rules;
  const blamed = rules.bit(first);
  const ofLayout = trigger?.disturbs === of.isolation ? layoutRule(chip) : 0;
  const isVague = !!(blamed & (of.ramMap | of.displayOn | ruleGroups.level | ofLayout));
  const shown = trigger?.rule || (isVague && trigger?.disturbs);
  if (shown) return rules.idsIn(shown)[0] as string;
  const tested = runner.predict(stream).prediction.underTest.reduce((all, each) => all | each, mismatch.rules);
  // An LED that lights outside the layout is the layout's fault, whichever command chose it.
  const lightsMore = mismatch.divergence.kind === 'lit' && isWrongAt(mismatch.divergence, mismatch.divergence.observed);
  const isUnfounded = blamed & layoutRule(chip) & ~tested && !lightsMore;
  return isUnfounded && of.ramMap ? (rules.idsIn(of.ramMap)[0] as string) : first;
}

/** The rules about unusual traffic that the stream contains. Such traffic survives shrinking only if it is needed. */
function unusualTraffic({ rules: { of } }: Chip, { history }: ChipState, { divergence }: Mismatch): RuleSet[] {
  const keys = divergence.kind === 'key' || divergence.kind === 'ack' ? 0 : of.keysDisturb;
  const irregular = [of.cutByte, of.deselected, of.emptyFrame, of.repeatedStart, of.foreignAddress, of.pastEndDropped];
  return [...irregular, keys].map((rule) => rule & history);
}

/** The rules that could give the symptom, the likeliest first. An entry is 0 where the chip has no such rule. */
async function bySymptom(context: BlameContext): Promise<RuleSet[]> {
  const { runner, stream, mismatch, state } = context;
  const { of } = runner.chip.rules;
  const isLong = state.writes >= MANY_WRITES || stream.length >= MANY_FRAMES;
  if (isLong && stream.at(-1)?.kind === 'look') return [of.endurance];
  switch (mismatch.symptom) {
    case 'no-ack':
    case 'stray-ack':
      return [mismatch.rules & of.ack];
    case 'key': {
      const restarts = stream.filter(({ kind }) => kind === 'keys').length > 1 ? 0 : of.readRestarts;
      return [restarts, of.chord, of.singleKey, of.release].map((rule) => rule & mismatch.rules);
    }
    case 'band':
    case 'order': {
      const isDefault = (state.settingRules[runner.chip.brightnessBy] as number) & of.powerDefaults;
      if (isDefault && (await isCuredBy(settingDefaults, context))) return [of.powerDefaults];
      const isMistaken = writesCommandLikeData(runner, stream) && (await isCuredBy(repeatingSettings, context));
      return isMistaken ? [of.dataNotCommand] : [];
    }
    case 'not-dark':
      if (stream.length > 1 && (await isCuredBy(settingDefaults, context))) return [of.powerDefaults, mismatch.rules];
      return [writesCommandLikeData(runner, stream) ? of.dataNotCommand : 0, mismatch.rules, of.displayOn];
    case 'picture':
      return blamePicture(context);
  }
}
