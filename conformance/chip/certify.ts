import { say } from '../../reports/messages/message.ts';
import type { ChipRecord } from '../../reports/record/chip-record.ts';
import { finishRecord, reopenRecord } from '../../reports/record/draft.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { isBuiltin } from '../../spec/builtin.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { dutFor } from '../dut/address.ts';
import type { Dut } from '../dut/dut.ts';
import { checkSpec } from './check.ts';
import type { SuiteOptions } from './chip-run.ts';
import { type Progress, settle } from './options.ts';

export interface Sample {
  /** An address as `--dut` takes it, or an adapter. */
  readonly dut: string | Dut;
  readonly name?: string | undefined;
}

/** A certification takes no option that could shorten the suite. */
export interface CertifyOptions extends Omit<SuiteOptions, 'dut' | 'bail' | 'onProgress'> {
  readonly onProgress?: (progress: Progress, sample: Sample) => void;
}

/** Runs the suite on all the samples at once, with one seed. A sample's lost link does not stop the others. */
export async function certifySpec(
  spec: ChipSpec,
  samples: readonly Sample[],
  options: CertifyOptions = {},
): Promise<ChipRecord[]> {
  const { onProgress, ...rest } = options;
  const shared = settle(rest);
  requireCertifiable(spec, samples, shared);

  const badInput = new AbortController();
  const signal = AbortSignal.any([badInput.signal, ...(shared.signal ? [shared.signal] : [])]);
  const runs = samples.map(async (sample): Promise<ChipRecord> => {
    const { dut, name } = sample;
    const record = await checkSpec(spec, { ...shared, dut, signal, onProgress: (now) => onProgress?.(now, sample) });
    const draft = reopenRecord(record);
    const ownSpec = isBuiltin(spec) ? [] : [say('device.own-spec')];
    const caveats = [...ownSpec, ...(record.level === 'quick' ? [say('device.quick-level')] : []), ...draft.caveats];
    const labelled = name === undefined ? {} : { labels: { sample: name } };
    return finishRecord({ ...draft, command: 'certify', caveats, ...labelled });
  });
  try {
    return await Promise.all(runs);
  } catch (error) {
    badInput.abort();
    await Promise.allSettled(runs);
    throw error;
  }
}

/** Refuses a provisional spec or a malformed address, before any sample is touched. */
export function requireCertifiable(spec: ChipSpec, samples: readonly Sample[], options: SuiteOptions): void {
  const provisional = spec['x-provisional'];
  if (provisional) {
    throw new InputError(
      `cannot certify against the ${spec.title} spec, which is provisional. ${provisional}\n"segcheck check" can still test against it.`,
    );
  }
  for (const { dut } of samples) dutFor(spec, dut, options);
}
