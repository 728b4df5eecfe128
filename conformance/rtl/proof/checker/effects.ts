import type { CompiledReach } from '../../../../model/points.ts';
import { type Bit, not } from '../logic/aig.ts';
import type { Machine } from '../logic/machine.ts';
import type { Heads } from './heads.ts';
import type { KnownState } from './known-state.ts';

/** What the open points make of the head that this step completes. */
export interface HeadOutcome {
  /** It meets a point whose reach is such. */
  reaches(holds: (reach: CompiledReach) => boolean): Bit;
  /** It is for another device, and the chip must neither acknowledge the frame nor act on it. */
  readonly mustRefuse: Bit;
}

/** Does to the settings what `FrameInterpreter.run` does when no reading is assumed. */
export function applyHead(
  machine: Machine,
  heads: Heads,
  state: KnownState,
  power: Bit,
  mayHaveRead: Bit,
): HeadOutcome {
  const { aig } = machine;
  const { chip } = state;
  const readsKeys = heads.completes(({ form }) => form.body === 'keys');
  const hasRead = machine.register();
  hasRead.set(readsKeys);
  hasRead.set(power, mayHaveRead);
  const triggers = [
    ...heads.cases((command) => command.triggers.map(({ guard, reach }) => ({ guard, reach }))),
    ...chip.triggersOn('key-reread').map((trigger) => [trigger, aig.and(readsKeys, hasRead.now)] as const),
  ].map(([{ guard, reach }, when]) => ({ reach, when: aig.and(when, state.mayHold(guard)) }));
  const reaches: HeadOutcome['reaches'] = (holds) =>
    aig.any(...triggers.filter(({ reach }) => holds(reach)).map(({ when }) => when));
  const isRegular = not(reaches(() => true));

  const isForeign = aig.and(
    isRegular,
    heads.completes(({ form }) => form.foreign),
  );
  if (chip.rules.of.foreignAddress === 0) state.lost.set(isForeign);
  const isUndescribed = heads.completes(
    ({ form, regularBytes, bytes, dontCare, effects }) =>
      !form.foreign && regularBytes < bytes.length && (dontCare || effects.length === 0),
  );
  state.lost.set(aig.or(heads.isUnknown, aig.and(isRegular, isUndescribed)));

  const unsure = reaches(({ written }) => written);
  const effects = heads.cases((command) => command.effects.map((effect, order) => ({ ...effect, order, rule: 0 })));
  for (const [{ guard, assignments }, sent] of effects.sort(([one], [other]) => one.order - other.order)) {
    const possible = aig.all(sent, not(isForeign), state.mayHold(guard));
    const certain = aig.all(possible, state.mustHold(guard), not(unsure));
    for (const assignment of assignments) {
      state.widen(possible, assignment.setting, 1 << assignment.value);
      state.assign(certain, assignment);
      state.forgetSetting(aig.and(possible, unsure), assignment.setting);
    }
  }
  for (const { reach, when } of triggers) state.forget(when, reach);
  return { reaches, mustRefuse: isForeign };
}
