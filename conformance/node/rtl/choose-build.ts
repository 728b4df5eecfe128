import { statSync } from 'node:fs';
import { say } from '../../../reports/messages/message.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type Dut, LinkError } from '../../dut/dut.ts';
import type { RtlDesign } from '../../rtl/top/design.ts';
import { type FoundPace, findPace } from '../../rtl/top/find-pace.ts';
import type { Pace } from '../../rtl/top/pace.ts';
import { fileProblem } from '../file-problem.ts';
import { type BuiltDesign, buildDesign } from './built-design.ts';
import { ICARUS } from './icarus.ts';
import { BuildError, type Simulator } from './simulator.ts';
import { VERILATOR } from './verilator.ts';

/** Icarus simulates about this many ticks of a small design in the time that Verilator takes to build it. */
const TICKS_WORTH_A_BUILD = 3_000_000;
/** About how many half clocks a check sends in a second of bench time. */
const HALVES_A_SECOND = 20_000;
/** About how often it changes the keys in that time. */
const KEY_CHANGES_A_SECOND = 4;
/** How long to wait for a scan. Icarus gives up early when Verilator can take over. */
const MOST_TICKS = { icarusFirst: 2 ** 17, icarus: 2 ** 20, verilator: 2 ** 23 };
/** The unit of the search for a design that has its own oscillator. */
const NO_TICK_NS = 1000;
const LEAST_TIMEOUT_SECONDS = 60;
/** A simulation slower than this many ticks a second is taken to hang. */
const SLOWEST_TICKS_A_SECOND = 5000;

export interface BuildOptions {
  /** Default: Icarus, which starts at once and has unknown values, unless the design needs Verilator. */
  readonly simulator?: Simulator['name'] | undefined;
  /** The real frequency of `tick`. */
  readonly tickHz?: number | undefined;
  /** The bench time that will be simulated, which decides whether Verilator's build pays. */
  readonly benchSeconds?: number;
  readonly timeoutSeconds?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly onBuild?: (simulator: Simulator) => void;
}

export interface MeasuredBuild {
  readonly built: BuiltDesign;
  readonly found: FoundPace;
  readonly mostTicks: number;
}

/** Builds with the simulator that was asked for, or else with the one that suits the design. */
export async function chooseBuild(
  spec: ChipSpec,
  design: RtlDesign,
  folder: string,
  options: BuildOptions,
): Promise<MeasuredBuild> {
  design.files.forEach(needFile);
  const build = async (simulator: Simulator, mostTicks: number): Promise<MeasuredBuild> => {
    options.onBuild?.(simulator);
    return measure(spec, await buildDesign(simulator, spec, design, folder, options.signal), mostTicks, options);
  };
  const [first, second] = await installed(options);
  if (!second) return build(first, MOST_TICKS[first.name]);

  const quick = await build(first, MOST_TICKS.icarusFirst).catch(keepBuildError);
  if (!(quick instanceof BuildError) && suitsIcarus(quick, options)) return quick;
  const fast = await build(second, MOST_TICKS.verilator).catch(keepBuildError);
  if (!(fast instanceof BuildError)) return fast;
  if (quick instanceof BuildError) throw new InputError(`${quick.message}\n${fast.message}`);
  return quick.found.seesScan && !quick.found.missesKeys
    ? quick
    : measure(spec, quick.built, MOST_TICKS.icarus, options);
}

/** Enough for a second of waiting, which is then not counted against the timeout, and for the longest look. */
export function timeoutAt({ tickNs, frameNs, settleNs, startNs, debounceNs }: Pace): number {
  const ticks = (Math.max(1e9, frameNs + settleNs + startNs) + debounceNs) / tickNs;
  return LEAST_TIMEOUT_SECONDS + ticks / SLOWEST_TICKS_A_SECOND;
}

/** A scan that Icarus does not see may be slow, or may come from a counter with no reset, which stays unknown there. */
function suitsIcarus({ built, found }: MeasuredBuild, { benchSeconds = 0 }: BuildOptions): boolean {
  if ((!found.seesScan && built.ports.has('seg_on', 'grid_on')) || found.missesKeys) return false;
  const { tickNs, halfNs, debounceNs } = found.usual;
  const nsASecond = 1e9 / 2 + HALVES_A_SECOND * halfNs + KEY_CHANGES_A_SECOND * debounceNs;
  return !built.ports.has('tick') || (benchSeconds * nsASecond) / tickNs < TICKS_WORTH_A_BUILD;
}

async function measure(
  spec: ChipSpec,
  built: BuiltDesign,
  mostTicks: number,
  options: BuildOptions,
): Promise<MeasuredBuild> {
  const { tickHz, signal, timeoutSeconds = LEAST_TIMEOUT_SECONDS + mostTicks / SLOWEST_TICKS_A_SECOND } = options;
  const { ports } = built;
  if (tickHz !== undefined && !ports.has('tick'))
    throw new InputError('--tick is given, but the design has no port tick');
  let running: Dut | undefined;
  const stop = (): void => void running?.close();
  const start = (pace: Pace): Dut => {
    if (signal?.aborted) throw new LinkError(say('device.interrupted'));
    running = built.start(pace, { timeoutSeconds });
    return running;
  };
  signal?.addEventListener('abort', stop);
  try {
    const tickNs = ports.has('tick') ? tickHz && 1e9 / tickHz : NO_TICK_NS;
    const found = await findPace({ spec, start, tickNs, mostTicks: ports.has('seg_on', 'grid_on') ? mostTicks : 0 });
    return { built, found, mostTicks };
  } catch (error) {
    throw signal?.aborted ? new LinkError(say('device.interrupted')) : error;
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

async function installed({ simulator, signal }: BuildOptions): Promise<[Simulator, ...Simulator[]]> {
  const wanted = [ICARUS, VERILATOR].filter(({ name }) => name === (simulator ?? name));
  const present = await Promise.all(wanted.map((each) => each.isInstalled(signal)));
  const [first, ...others] = wanted.filter((_, at) => present[at]);
  if (first) return [first, ...others];
  const packages = wanted.map(({ name }) => (name === 'icarus' ? 'iverilog' : name)).join(' or ');
  const titles = wanted.map(({ title }) => title).join(' or ');
  throw new InputError(`simulating RTL needs ${titles} on the PATH. On Debian and Ubuntu, install ${packages}.`);
}

function keepBuildError(error: unknown): BuildError {
  if (error instanceof BuildError) return error;
  throw error;
}

export function needFile(path: string): void {
  let problem: string | undefined;
  try {
    if (statSync(path).isDirectory()) problem = 'it is a folder';
  } catch (error) {
    problem = fileProblem(error);
  }
  if (problem) throw new InputError(`cannot read "${printable(path, 200)}": ${problem}`);
}
