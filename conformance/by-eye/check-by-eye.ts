import type { ChipRecord } from '../../reports/record/chip-record.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { DutSession, whileOpen } from '../chip/dut-session.ts';
import type { ChipRunOptions } from '../chip/options.ts';
import { dutFor } from '../dut/address.ts';
import { FixtureGuard } from '../fixture/host/guard/fixture-guard.ts';
import { BusOnlyDut } from './bus-only-dut.ts';
import { Interview, MOST_QUESTIONS, type Observer } from './interview.ts';
import { checkKeys, probeKeysLast } from './keys/check-keys.ts';
import { hasPlaces } from './module/display-module.ts';
import { findModule, type GivenWiring } from './module/find-module.ts';
import { takeFingerprint } from './points/take-fingerprint.ts';
import { byEyeRecord } from './record.ts';
import { Results } from './results.ts';
import { playScenes, SCENES } from './scenes/play-scenes.ts';
import { SLEEP } from './scenes/setting-scenes.ts';
import { Sitting } from './sitting.ts';

export interface ByEyeOptions extends ChipRunOptions {
  readonly observer: Observer;
  readonly wiring?: GivenWiring | undefined;
  /** What the record gives as the device's address, when `dut` is an adapter. */
  readonly address?: string;
}

/** Judges a display module by what a person sees on it. A failure, a lost link or Ctrl-C is in the record. */
export async function checkByEye(spec: ChipSpec, options: ByEyeOptions): Promise<ChipRecord> {
  const { observer, signal, risky = false } = options;
  const startedAt = new Date();
  const dut = new BusOnlyDut(new FixtureGuard(dutFor(spec, options.dut, options), spec));
  const interview = new Interview(observer);
  const results = new Results(spec);
  let sitting: Sitting | undefined;
  const error = await whileOpen(dut, signal, async () => {
    const session = await DutSession.open(dut, spec, { signal });
    await session.play([{ kind: 'wait', us: spec['x-bus'].resetUs }]);
    sitting = new Sitting(spec, session, { interview, results, risky });
    await sit(sitting, options);
  });
  const isCutShort = error !== undefined || (options.bail === true && results.hasFailed);
  return byEyeRecord(spec, options, { startedAt, device: dut.device, sitting, results, interview, error, isCutShort });
}

/** Whatever can fail comes before anything that the sheet leaves open, since nothing here can cycle the power. */
async function sit(sitting: Sitting, { wiring, seed = 0, level, bail = false }: ByEyeOptions): Promise<void> {
  const { results, chip } = sitting;
  sitting.tell(
    `segcheck lights pictures on the ${chip.spec.title} module and asks what you see, at most ${MOST_QUESTIONS} times.`,
    'Type each answer and press Enter, or type ? if you cannot tell. A slip does no harm. Ctrl-C stops.',
    'A bar or dot that only glows faintly beside the lit ones counts as dark.',
  );
  results.module = await findModule(sitting, wiring);
  if (!results.module) return;
  const { view } = results.module;
  const sceneOptions = { seed: Math.abs(seed), isQuick: level === 'quick', bail };
  await playScenes(sitting, SCENES, sceneOptions);
  if (!results.module || (bail && results.hasFailed)) return;
  const hasKey = await checkKeys(sitting, view, sceneOptions);
  await playScenes(sitting, [SLEEP], sceneOptions);
  if ((bail && results.hasFailed) || !results.module || !hasPlaces(results.module)) return;
  if ((await takeFingerprint(sitting, results.module)) && hasKey) await probeKeysLast(sitting, view);
  sitting.tell('', 'That is all. Unplug the board before you run this again, so that the chip starts afresh.');
}
