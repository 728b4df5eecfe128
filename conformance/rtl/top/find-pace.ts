import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { scanPeriodOf, usualHalfNs } from '../../chip/pins/sheet-limits.ts';
import type { Dut } from '../../dut/dut.ts';
import { measureDebounce } from './key-debounce.ts';
import type { Pace } from './pace.ts';
import { type PaceTrial, tryPace } from './pace-trial.ts';

const USUAL_SLOT_NS = 500_000;
/** With no frequency given, the scan is measured at this period, at which a pulse of one tick is no glitch. */
const TRIAL_TICK_NS = 2000;
const FIRST_WATCH_TICKS = 2 ** 11;
/** A key scan may come only every few frames, and lengthens the one that it falls in. */
const FRAMES_MEASURED = 12;
/** Ticks in half a bus clock. None is whole, so that the bus meets the tick in every phase. The last suits any design. */
const HALVES = [1.1, 2.1, 3.1, 4.1, 6.1, 8.1, 12.1, 16.1, 24.1, 32.1, 64.1];
const SLOWEST_HALF = HALVES.at(-1) as number;
/** For a design that shows nothing to measure by. */
const UNMEASURED_HALF = 16.1;
/** At this period a whole frame passes between two ticks. */
const STOPPED_TICK_NS = 1_000_000;

export interface PaceSearch {
  readonly spec: ChipSpec;
  start(pace: Pace): Dut;
  /** The period of `tick`, when the user has given it. */
  readonly tickNs: number | undefined;
  /** How long to wait for the scan to come round, or for a key to show. */
  readonly mostTicks: number;
}

export interface FoundPace {
  readonly usual: Pace;
  /** It leaves the design several times as long for everything. A failure that it cures was segcheck's haste. */
  readonly patient: Pace;
  readonly seesScan: boolean;
  /** No key showed, which at an assumed tick may be a debouncer that outlasts the search. */
  readonly missesKeys: boolean;
  /** The bus works with no tick, so its timing can be judged whatever the tick's frequency is. */
  readonly isPinClocked: boolean;
}

/** Measures a design's scan, and how many ticks its bus needs. With no frequency given, it picks one that suits the scan. */
export async function findPace(search: PaceSearch): Promise<FoundPace> {
  const { spec } = search;
  const scan = await measureScan(search);
  const usualFrameNs = scanPeriodOf(spec)?.typicalNs ?? USUAL_SLOT_NS * (spec['x-display'].grids + 1);
  const tickNs = search.tickNs ?? (scan ? usualFrameNs / scan.shortest : USUAL_SLOT_NS / 16);
  const { slot, longest, start } = scan ?? {
    slot: USUAL_SLOT_NS / tickNs,
    longest: (4 * usualFrameNs) / tickNs,
    start: 0,
  };
  const sheetHalfNs = usualHalfNs(spec);
  const paceAt = (periodNs: number, halfNs: number, startTicks = 0): Pace => ({
    tickNs: periodNs,
    halfNs,
    slotNs: slot * periodNs,
    frameNs: longest * periodNs,
    settleNs: (longest + slot) * periodNs,
    startNs: startTicks * periodNs,
    debounceNs: 0,
  });
  const works = async (pace: Pace): Promise<boolean> =>
    (await tryPace(spec, search.start(pace), spec['x-bus'].resetUs)).answers === scan?.answers;

  // The count of a power-on reset stays as it is when a scan divider is overridden, so it can outlast the reset time.
  const isTickFree = search.tickNs === undefined;
  const startTicks = scan && isTickFree && !(await works(paceAt(tickNs, SLOWEST_HALF * tickNs))) ? start : 0;
  const isPinClocked = !!scan && isTickFree && (await works(paceAt(STOPPED_TICK_NS, sheetHalfNs, start)));
  // At its real tick, a design must take the usual bus in every stream, so patience does not slow that down.
  const takesUsualBus = !!scan && !isTickFree && (await works(paceAt(tickNs, sheetHalfNs / 2)));
  let half = scan ? SLOWEST_HALF : UNMEASURED_HALF;
  for (const ticks of scan && !isPinClocked && !takesUsualBus ? HALVES : []) {
    half = ticks;
    if (await works(paceAt(tickNs, Math.max(ticks * tickNs, sheetHalfNs / 2), startTicks))) break;
  }
  const [usualTicks, patientTicks] = takesUsualBus
    ? [0, 0]
    : isPinClocked
      ? [0, 4.1]
      : [1.25 * half + 0.5, 4 * half + 4];
  const plain = paceAt(tickNs, Math.max(usualTicks * tickNs, sheetHalfNs), startTicks);
  const debounceNs =
    scan && isTickFree && spec['x-keys']
      ? await measureDebounce(spec, search.start(plain), (search.mostTicks * tickNs) / 2)
      : 0;
  const usual = { ...plain, debounceNs: debounceNs ?? 0 };

  // A faster tick gives the design more of them in each wait, as far as the sheet lets the scan speed up.
  const fastestNs = (tickNs * (scanPeriodOf(spec)?.minNs ?? usualFrameNs / 4)) / usualFrameNs;
  const quickNs = isTickFree ? fastestNs : tickNs;
  const slowBus = paceAt(quickNs, Math.max(patientTicks * quickNs, sheetHalfNs), startTicks);
  const patient = {
    ...slowBus,
    frameNs: 2 * slowBus.frameNs,
    settleNs: 4 * slowBus.settleNs,
    debounceNs: usual.debounceNs,
  };
  return { usual, patient, seesScan: scan !== undefined, missesKeys: debounceNs === undefined, isPinClocked };
}

/** A scan, in ticks. `start` is a time after reset that was long enough. */
interface Scan extends Pick<PaceTrial, 'answers'> {
  readonly slot: number;
  readonly shortest: number;
  readonly longest: number;
  readonly start: number;
}

async function measureScan({ spec, start, tickNs = TRIAL_TICK_NS, mostTicks }: PaceSearch): Promise<Scan | undefined> {
  const watch = (ticks: number, resetTicks: number): Promise<PaceTrial> => {
    const ns = ticks * tickNs;
    const halfNs = Math.max(SLOWEST_HALF * tickNs, usualHalfNs(spec));
    const pace = { tickNs, halfNs, slotNs: ns / 2, frameNs: ns / 2, settleNs: ns / 4, startNs: 0, debounceNs: 0 };
    return tryPace(spec, start(pace), (resetTicks * tickNs) / 1000);
  };
  for (let ticks = FIRST_WATCH_TICKS; ticks <= mostTicks; ticks *= 8) {
    const first = await watch(ticks, ticks);
    if (first.longestNs === 0) continue;
    const { answers, slotNs, shortestNs, longestNs } = await watch((FRAMES_MEASURED * first.longestNs) / tickNs, ticks);
    if (longestNs === 0) continue;
    return { answers, slot: slotNs / tickNs, shortest: shortestNs / tickNs, longest: longestNs / tickNs, start: ticks };
  }
  return undefined;
}
