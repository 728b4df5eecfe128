import type { ChipRecord } from '../../reports/record/chip-record.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { builtinIds, builtinSpec } from '../../spec/builtin.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { LinkError } from '../dut/dut.ts';
import { checkSpec } from './check.ts';
import type { Progress, RunOptions } from './options.ts';

export interface IdentifyOptions extends Omit<RunOptions, 'dut' | 'onProgress'> {
  /** An address, as it is opened once for each chip. */
  readonly dut: string;
  /** The chip that the part is wired as. Only chips with its bus are tried. Default: every bus. */
  readonly wiredAs?: ChipSpec | undefined;
  readonly onProgress?: (progress: Progress, spec: ChipSpec) => void;
}

export interface Identification {
  /** The chips whose check it passes. Nothing that was sent tells them apart. */
  readonly like: readonly ChipRecord[];
  /** The other chips on its kind of bus, the one that it followed for longest first. */
  readonly unlike: readonly ChipRecord[];
}

/** Checks a device as each known chip in turn. */
export async function identify(options: IdentifyOptions): Promise<Identification> {
  const { wiredAs } = options;
  const known = builtinIds().map(builtinSpec);
  const specs = wiredAs ? [...new Set([wiredAs, ...known])].filter((spec) => busOf(spec) === busOf(wiredAs)) : known;
  const records: ChipRecord[] = [];
  const refusals = new Map<string, Error>();
  for (const spec of specs) {
    if (refusals.has(busOf(spec))) continue;
    try {
      records.push(await tryAs(spec, options));
    } catch (error) {
      if (!(error instanceof LinkError || error instanceof InputError) || options.signal?.aborted) throw error;
      refusals.set(busOf(spec), error);
    }
  }
  const like = records.filter(({ verdict }) => verdict === 'pass');
  const judged = like.length > 0 ? like : records.filter(({ verdict }) => verdict === 'fail');
  if (judged.length === 0) throw records[0]?.error ? asLinkError(records[0]) : [...refusals.values()][0];
  const unlike = records.filter(
    ({ verdict, spec }) => verdict !== 'pass' && judged.some((each) => each.spec.bus.wires === spec.bus.wires),
  );
  const followedFor = ({ findings }: ChipRecord): number => findings[0]?.benchSeconds ?? 0;
  return { like, unlike: unlike.sort((one, other) => followedFor(other) - followedFor(one)) };
}

/** Throws when the device will not even be set up for this bus. */
async function tryAs(
  spec: ChipSpec,
  { onProgress, wiredAs, level = 'quick', ...options }: IdentifyOptions,
): Promise<ChipRecord> {
  // To the fixture's self-test, a chip of another kind would look miswired.
  const run = (): Promise<ChipRecord> =>
    checkSpec(spec, {
      ...options,
      level,
      bail: true,
      trustWiring: spec !== wiredAs,
      onProgress: (progress) => onProgress?.(progress, spec),
    });
  const first = await run();
  if (!first.device || first.error?.interrupted) throw asLinkError(first);
  // An answer that does not fit this chip comes again. A fault of the link may not.
  const record = first.verdict === 'error' ? await run() : first;
  if (record.verdict === 'error' && record.error?.message !== first.error?.message) throw asLinkError(record);
  return record;
}

function asLinkError({ error }: ChipRecord): LinkError {
  return new LinkError(error?.message ?? 'the device gave no answer', error);
}

function busOf(spec: ChipSpec): string {
  const { wires, order, ack } = spec['x-bus'];
  return `${wires} ${order} ${ack}`;
}
