import type { DisplayPicture } from '../../../../reports/record/driver-record.ts';
import type { ScenarioCheck } from '../../../../reports/record/firmware-record.ts';
import { wrongPictureSignature } from '../../../../reports/record/wrong-picture.ts';
import { outcomeOf } from '../../../driver/display/expectation.ts';
import type { ProtocolChecker } from '../../../driver/protocol-checker.ts';
import { withoutKeys } from '../../virtual/keys.ts';
import type { Simulation } from '../simulation.ts';
import type { Scenario } from './parse.ts';

/** A driver gets this long to answer when a scenario ends on a key. */
const LAST_ANSWER_NS = 500e6;
const KEPT_SERIAL = 400;

/** Plays the steps that lie within the limit. `finished` tells whether that was all of them. */
export async function playScenario(
  { steps }: Scenario,
  simulation: Simulation,
  checker: ProtocolChecker,
  limitNs = Number.POSITIVE_INFINITY,
): Promise<{ checks: ScenarioCheck[]; finished: boolean }> {
  const checks: ScenarioCheck[] = [];
  let held: readonly string[] = [];
  let serial = { text: '', timeNs: -1 };
  let finished = true;
  for (const step of steps) {
    const { line, timeNs } = step;
    await simulation.runUntil(Math.min(timeNs, limitNs));
    finished &&= timeNs <= limitNs && !simulation.interrupted && !simulation.isCutShort;
    simulation.trail?.noteMoment(timeNs, 'keys' in step || step.kind !== 'display' ? undefined : checker.lastChange);
    if ('keys' in step) {
      const others = withoutKeys(held, step.keys);
      held = step.kind === 'press' ? [...others, ...step.keys] : others;
      if (finished) simulation.holdKeys(held);
      continue;
    }
    const check = { line, timeNs, subject: step.kind, expected: step.text };
    if (!finished) checks.push({ ...check, observed: null, passed: false });
    else if (step.kind === 'display') checks.push({ ...check, ...checkDisplay(step.text, checker.picture) });
    else {
      if (serial.timeNs !== timeNs) serial = { text: simulation.serial.take().replaceAll('\r\n', '\n'), timeNs };
      const passed = serial.text.includes(step.text.replaceAll('\r\n', '\n'));
      checks.push({ ...check, observed: serial.text.slice(-KEPT_SERIAL), passed });
    }
  }
  const last = steps.at(-1);
  if (last && 'keys' in last) await simulation.runUntil(Math.min(last.timeNs + LAST_ANSWER_NS, limitNs));
  return { checks, finished };
}

function checkDisplay(
  expected: string,
  picture: DisplayPicture,
): Pick<ScenarioCheck, 'observed' | 'passed' | 'undecided' | 'signature'> {
  const outcome = outcomeOf(expected, picture);
  return {
    observed: picture.text,
    passed: outcome === 'shown',
    ...(outcome === 'unknown' && { undecided: true }),
    ...(outcome === 'wrong' && { signature: wrongPictureSignature(expected, picture) }),
  };
}
