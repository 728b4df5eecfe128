import { verbatim } from '../../reports/messages/message.ts';
import type { ChipRecord } from '../../reports/record/chip-record.ts';
import { isRequiredFunction } from '../../reports/record/verdict.ts';
import type { Candidate, Identification } from '../../reports/text/identity-text.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { builtinIds, builtinSpec, isBuiltin } from '../../spec/builtin.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { LinkError } from '../dut/dut.ts';
import { checkSpec } from './check.ts';
import type { ChipRunOptions, Progress } from './options.ts';

export interface IdentifyOptions extends Omit<ChipRunOptions, 'dut' | 'onProgress'> {
  /** It must be an address, as the device is opened once for each chip. */
  readonly dut: string;
  /** The chip that the part is wired as. Only chips with its bus are tried. Default: every bus. */
  readonly wiredAs?: ChipSpec | undefined;
  readonly onProgress?: (progress: Progress, spec: ChipSpec) => void;
}

/** Chips whose specs ask exactly the same, so that one check serves them all. */
type Twins = readonly [ChipSpec, ...ChipSpec[]];

interface Trial extends Candidate {
  readonly chips: Twins;
}

/** Checks a device as each known chip in turn. */
export async function identify(options: IdentifyOptions): Promise<Identification> {
  const trials: Trial[] = [];
  const refusals = new Map<string, Error>();
  for (const chips of candidateChips(options.wiredAs)) {
    const [spec] = chips;
    if (refusals.has(busOf(spec))) continue;
    try {
      trials.push({ chips, record: await tryAs(spec, { ...options, bail: true }) });
    } catch (error) {
      if (!(error instanceof LinkError || error instanceof InputError) || options.signal?.aborted) throw error;
      refusals.set(busOf(spec), error);
    }
    // If the fixture cannot judge the chip that it is wired for, the best match may be among those that it leaves out.
    const wired = spec === options.wiredAs ? trials.at(-1)?.record : undefined;
    if (wired?.messages?.some(({ id }) => id === 'circuit.needs-changes')) throw asLinkError(wired);
  }
  const withVerdict = (verdict: ChipRecord['verdict']) => trials.filter(({ record }) => record.verdict === verdict);
  const [passed, failed] = [withVerdict('pass'), withVerdict('fail')];
  const like = largest(passed);
  const judged = like.length > 0 ? like : failed;
  if (judged.length === 0) throw trials[0] ? asLinkError(trials[0].record) : [...refusals.values()][0];
  const wires = judged.map(({ record }) => record.spec.bus.wires);
  const others = [...passed.filter((trial) => !like.includes(trial)), ...failed, ...withVerdict('error')];
  const unlike = others.filter(({ record }) => wires.includes(record.spec.bus.wires));
  return { like, unlike, nearest: like.length > 0 ? [] : await nearestOf(failed, options) };
}

/**
 * A look sees only the grids of the chip being tried, so a large chip can pass for a small one. The largest that passes
 * is the best match.
 */
function largest(trials: readonly Trial[]): Trial[] {
  const grids = ({ chips, record }: Trial): number =>
    record.device?.capabilities.includes('look') ? chips[0]['x-display'].grids : 0;
  const most = Math.max(...trials.map(grids));
  return trials.filter((trial) => grids(trial) === most);
}

function candidateChips(wiredAs: ChipSpec | undefined): Twins[] {
  const known = builtinIds()
    .map(builtinSpec)
    .sort((one, other) => Number('x-provisional' in one) - Number('x-provisional' in other));
  const others = known.filter((spec) => !(wiredAs && isBuiltin(wiredAs) && spec.$id === wiredAs.$id));
  const specs = wiredAs ? [wiredAs, ...others].filter((spec) => busOf(spec) === busOf(wiredAs)) : known;
  const groups = new Map<string, Twins>();
  for (const spec of specs) {
    const earlier = groups.get(behaviourOf(spec));
    groups.set(behaviourOf(spec), earlier ? [...earlier, spec] : [spec]);
  }
  return [...groups.values()];
}

/** The first failure does not tell how far off a chip is, so each one is checked again without `bail`. */
async function nearestOf(failed: readonly Trial[], options: IdentifyOptions): Promise<Trial[]> {
  const finished: Trial[] = [];
  for (const { chips } of failed) finished.push({ chips, record: await tryAs(chips[0], options) });
  const distance = ({ record }: Trial): number =>
    record.rules.filter((rule) => isRequiredFunction(rule) && rule.status !== 'pass').length +
    record.findings.filter(({ severity }) => severity === 'error').length;
  const least = Math.min(...finished.map(distance));
  return finished.filter((trial) => distance(trial) === least);
}

/** Throws when the device will not even be set up for this bus. */
async function tryAs(
  spec: ChipSpec,
  { onProgress, wiredAs, level = 'quick', ...options }: IdentifyOptions & { readonly bail?: boolean },
): Promise<ChipRecord> {
  // The fixture's self-test would take a chip of another kind for a miswired one, so it runs only as `wiredAs`.
  const trustWiring = options.trustWiring || spec !== wiredAs;
  const run = (): Promise<ChipRecord> =>
    checkSpec(spec, { ...options, level, trustWiring, onProgress: (progress) => onProgress?.(progress, spec) });
  const first = await run();
  if (!first.device || first.error?.interrupted) throw asLinkError(first);
  // An error that repeats means that the device is not this chip. One that does not repeat is a fault of the link.
  const record = first.verdict === 'error' ? await run() : first;
  if (record.verdict === 'error' && record.error?.message !== first.error?.message) throw asLinkError(record);
  return record;
}

function asLinkError({ error }: ChipRecord): LinkError {
  return new LinkError(verbatim(error?.message ?? 'the device gave no answer'), error);
}

function busOf(spec: ChipSpec): string {
  const { wires, order, ack } = spec['x-bus'];
  return `${wires} ${order} ${ack}`;
}

const BEHAVIOUR = [
  'definitions',
  'x-bus',
  'x-ram',
  'x-display',
  'x-brightness',
  'x-keys',
  'x-irregular',
  'x-timing',
  'x-rules',
  'x-points',
] as const;

/** A text that is equal for two specs exactly when they ask the same of a chip. */
export function behaviourOf(spec: ChipSpec): string {
  return JSON.stringify(BEHAVIOUR.map((key) => spec[key]));
}
