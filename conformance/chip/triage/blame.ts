import type { Chip } from '../../../model/chip.ts';
import type { ChipState } from '../../../model/chip-state.ts';
import { MANY_WRITES } from '../../../model/ram-writer.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import { isWrongAt } from '../../../reports/text/divergence.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { blamePicture, layoutRule } from './blame-picture.ts';
import type { Case } from './case.ts';
import { carriesCommandLikeData } from './case.ts';
import { Controls } from './controls.ts';
import { type Counterexample, isSteady } from './shrink.ts';
import type { FaultTrigger } from './variations/variation.ts';

/** A counterexample that cannot do with fewer frames is about how many there are. */
const MANY_FRAMES = 40;

/**
 * The rule that a counterexample really breaks. Whatever is left in a minimal stream is needed to fail, so the rarest
 * thing in it is the cause. Where that leaves a doubt, control experiments on the device settle it.
 */
export async function blame(
  examiner: StreamRunner,
  found: Counterexample<Mismatch>,
  mayExperiment: boolean,
): Promise<string> {
  const { stream, sighting: mismatch } = found;
  const { rules } = examiner.chip;
  const { state } = examiner.follow(mismatch.divergence.kind === 'lit' ? stream.slice(0, -1) : stream).model;
  const canExperiment = mayExperiment && isSteady(found) && stream.at(-1)?.kind === 'look';
  const controls = canExperiment ? new Controls(examiner, stream, mismatch, state) : undefined;
  const suspects = [
    ...(found.minimal || stream.length < MANY_FRAMES ? oddities(examiner.chip, state, mismatch) : []),
    ...(await bySymptom({ examiner, stream, mismatch, state, controls })),
    mismatch.rules,
    rules.of.ramMap,
  ];
  return rules.idsIn(suspects.find(Boolean) ?? -1)[0] as string;
}

/**
 * Corrects a first blame by what varying the counterexample showed. A command's own rule is never to blame for a stream
 * that does not send that command.
 */
export function correctedBlame(
  examiner: StreamRunner,
  first: string,
  { stream, sighting }: Counterexample<Mismatch>,
  trigger: FaultTrigger | undefined,
): string {
  const { chip, stakes } = examiner;
  const { rules } = chip;
  const { of } = rules;
  const blamed = rules.bit(first);
  const ofLayout = trigger?.disturbs === of.isolation ? layoutRule(chip) : 0;
  const isVague = !!(blamed & (of.ramMap | of.displayOn | stakes.level | ofLayout));
  const shown = trigger?.rule || (isVague && trigger?.disturbs);
  if (shown) return rules.idsIn(shown)[0] as string;
  const tested = examiner.follow(stream).prediction.stakes.reduce((all, each) => all | each, sighting.rules);
  const isUnfounded = blamed & layoutRule(chip) & ~tested && !lightsMore(sighting);
  return isUnfounded && of.ramMap ? (rules.idsIn(of.ramMap)[0] as string) : first;
}

/** An LED that lights outside the layout is the layout's fault, whichever command chose it. */
function lightsMore({ divergence }: Mismatch): boolean {
  return divergence.kind === 'lit' && isWrongAt(divergence, divergence.observed);
}

function oddities({ rules: { of } }: Chip, { history }: ChipState, { divergence }: Mismatch): RuleSet[] {
  const keys = divergence.kind === 'key' || divergence.kind === 'ack' ? 0 : of.keysDisturb;
  return [of.cutByte, of.deselected, of.emptyFrame, of.repeatedStart, of.foreignAddress, of.pastEndDropped, keys].map(
    (rule) => rule & history,
  );
}

/** The likeliest first. A chip may lack any of them. */
async function bySymptom(at: Case): Promise<RuleSet[]> {
  const { examiner, stream, mismatch, state } = at;
  const { of } = examiner.chip.rules;
  const isLong = state.writes >= MANY_WRITES || stream.length >= MANY_FRAMES;
  if (isLong && stream.at(-1)?.kind === 'look') return [of.endurance];
  switch (mismatch.symptom) {
    case 'no-ack':
    case 'stray-ack':
      return [mismatch.rules & of.ack];
    case 'key': {
      const keysChanged = stream.filter(({ kind }) => kind === 'keys').length > 1;
      return [keysChanged ? 0 : of.readRestarts, of.chord, of.singleKey, of.release].map(
        (rule) => rule & mismatch.rules,
      );
    }
    case 'band':
    case 'order':
      return blameLevel(at);
    case 'not-dark':
      return blameLight(at);
    case 'picture':
      return blamePicture(at);
  }
}

async function blameLight(at: Case): Promise<RuleSet[]> {
  const { examiner, stream, mismatch, controls } = at;
  const { of } = examiner.chip.rules;
  if (stream.length > 1 && (await controls?.curedBySettingDefaults())) return [of.powerDefaults, mismatch.rules];
  return [carriesCommandLikeData(at) ? of.dataNotCommand : 0, mismatch.rules, of.displayOn];
}

async function blameLevel(at: Case): Promise<RuleSet[]> {
  const { examiner, state, controls } = at;
  const { chip } = examiner;
  const { of } = chip.rules;
  const isDefault = (state.settingRules[chip.brightnessBy] as number) & of.powerDefaults;
  if (isDefault && (await controls?.curedBySettingDefaults())) return [of.powerDefaults];
  return carriesCommandLikeData(at) && (await controls?.curedByRepeatingSettings()) ? [of.dataNotCommand] : [];
}
