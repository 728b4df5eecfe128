import type { ChipRecord } from '../../reports/record/chip-record.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { ChipRun, type SuiteOptions } from './chip-run.ts';
import { retryOnFreshDevices } from './fresh-devices.ts';
import { settle } from './options.ts';
import { chipRecord } from './record/chip-record.ts';
import type { StreamSupply } from './stimulus/stream-supply.ts';

/** Runs the suite against one device. A failure or a lost link is in the record; only bad input throws. */
export async function checkSpec(
  spec: ChipSpec,
  options: SuiteOptions = {},
  supply?: StreamSupply,
): Promise<ChipRecord> {
  const settled = settle(options);
  const outcome = await ChipRun.perform(spec, settled, (run) => run.runSuite(supply));
  if (!outcome.error && outcome.run && canRestart(settled)) await retryOnFreshDevices(spec, settled, outcome.run);
  return chipRecord('check', spec, settled, outcome);
}

/** Only a program can be started afresh. With a chip, a socket or a caller's adapter, there is only one device. */
function canRestart({ dut = 'emulator', shrink, restart }: SuiteOptions): boolean {
  return shrink !== false && (!!restart || (typeof dut === 'string' && /^(emulator|exec|module)(:|$)/.test(dut)));
}

/** What a run that stops at its first failure came to. */
export interface FirstFailure {
  /** The bench time spent when the failure showed. Undefined when the device passed. */
  readonly benchSeconds?: number;
  /** The expected points at which the device took another reading. */
  readonly warnings: readonly string[];
}

/**
 * Runs the suite up to its first failure, without shrinking it or making a record. Gives undefined when the run was cut
 * short, or the failure did not come again in `reruns` tries.
 */
export async function firstFailure(
  spec: ChipSpec,
  options: SuiteOptions & { readonly reruns: number },
  supply?: StreamSupply,
): Promise<FirstFailure | undefined> {
  let result: FirstFailure | undefined;
  await ChipRun.perform(spec, settle({ ...options, bail: true, shrink: false }), async (run) => {
    await run.runSuite(supply);
    const [cause] = run.triage.causes;
    const warnings = run.results.warnings.map(({ point }) => point);
    if (!cause) result = { warnings };
    for (let rerun = 0; cause && !result && rerun < options.reruns; rerun++) {
      const { stream } = cause.counterexample;
      const { hasFailed } = run.runner.score(stream, await run.session.play(stream));
      if (hasFailed) result = { benchSeconds: cause.foundAtUs / 1e6, warnings };
    }
  });
  return result;
}
