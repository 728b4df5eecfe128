import type { ChipSpec } from '../../spec/chip-spec.ts';
import { ChipRun } from './chip-run.ts';
import type { ChipRunOptions, Settled } from './options.ts';

/** Makes sure that each counterexample of a finished run also fails on a device that has just been started. */
export async function retryOnFreshDevices(
  spec: ChipSpec,
  options: Settled<ChipRunOptions>,
  run: ChipRun,
): Promise<void> {
  const afresh = async <Result>(work: (fresh: ChipRun) => Promise<Result>): Promise<Result | undefined> => {
    let result: Result | undefined;
    const dut = options.restart?.() ?? options.dut;
    await ChipRun.perform(spec, { ...options, dut, onProgress: undefined, trustWiring: true }, async (fresh) => {
      result = await work(fresh);
      run.session.charge(fresh.session.spentUs);
    });
    return result;
  };
  await run.triage.retryOnFreshDevices((stream) => afresh(({ runner }) => runner.mismatchesOf(stream)));
  await run.pins.retryOnFreshDevices((rule, stream) => afresh(({ pins }) => pins.trial(rule, stream)));
}
