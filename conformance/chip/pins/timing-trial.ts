import { memoize } from '../../../spec/base/memoize.ts';
import { frame, LOOK, type Request, type Stream } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { TimingRuleId } from '../../../spec/timing-rules.ts';
import { type BusTiming, evenTiming } from '../../dut/pins/edge-host.ts';
import { DisplayWriter, keyRead, requestsOf } from '../../fixture/host/display-writer.ts';
import type { TimedStream } from './edge-player.ts';
import { readClockLimitNs } from './sheet-limits.ts';

/** Rows with both edges of the data line, and equal bits side by side. None is blank. */
const PATTERNS = [0x2965, 0x169a, 0x0936, 0x36c9];
/** A design that samples the bus meets each frame in another phase, so one picture is not enough. */
const PICTURES = 2;
/** A clock pulse just before a START, and a byte that a chip which missed the STOP would take. */
const STRAY_BIT: Request = { kind: 'bus', tokens: [{ value: 1, bits: 1 }] };
const STRAY_BYTE: Request = { kind: 'bus', tokens: [0x5a] };

const writerFor = memoize((spec: ChipSpec) => DisplayWriter.covering(spec)[0]);

export interface TrialSettings {
  readonly spec: ChipSpec;
  readonly readsKeys: boolean;
  /** The length of every interval but the one on trial. */
  readonly relaxedNs: number;
}

/** Frames that write pictures and read a key, with one rule's interval at `ns`. Undefined if the bus has no such interval. */
export function timingTrial(settings: TrialSettings, rule: TimingRuleId, ns: number): TimedStream | undefined {
  const { spec, relaxedNs } = settings;
  const relaxed = evenTiming(relaxedNs);
  const change = shortened(settings, rule, ns);
  if (!change) return undefined;
  const timing = { ...relaxed, ...change };
  const readsSlowly = rule.startsWith('timing.clock-') && readClockLimitNs(spec) > limitOf(spec, 'timing.clock-rate');
  const resetUs = rule === 'timing.power-on' ? Math.floor(ns / 1000) : spec['x-bus'].resetUs;
  return { stream: trialStream(settings, rule), timing, readTiming: readsSlowly ? relaxed : timing, resetUs };
}

/** Frames that light every grid with the nth of a few pictures. */
export function lightingFrames(spec: ChipSpec, nth: number): Request[] {
  const writer = writerFor(spec);
  const picture = writer?.clip((grid) => PATTERNS[(grid + nth) % PATTERNS.length] as number);
  return writer && picture ? requestsOf([...writer.setUp, ...writer.paint(picture)]) : [];
}

function shortened(
  { spec, readsKeys, relaxedNs }: TrialSettings,
  rule: TimingRuleId,
  ns: number,
): Partial<BusTiming> | undefined {
  const isThreeWire = spec['x-bus'].wires === 3;
  const [lowNs, highNs] = [limitOf(spec, 'timing.clock-low'), limitOf(spec, 'timing.clock-high')];
  const withLow = (low: number): Partial<BusTiming> => {
    const afterFall = isThreeWire ? 0 : Math.max(Math.round(low / 4), limitOf(spec, 'timing.hold'));
    return { low, setup: Math.min(low, Math.max(low - afterFall, limitOf(spec, 'timing.setup'))) };
  };
  const lowShare = Math.round(ns * (lowNs > 0 && highNs > 0 ? lowNs / (lowNs + highNs) : 0.5));
  const onThree = (change: Partial<BusTiming>): Partial<BusTiming> | undefined => (isThreeWire ? change : undefined);
  const onTwo = (change: Partial<BusTiming>): Partial<BusTiming> | undefined => (isThreeWire ? undefined : change);
  const changes: Record<TimingRuleId, Partial<BusTiming> | undefined> = {
    'timing.clock-rate': { ...withLow(lowShare), high: ns - lowShare },
    'timing.clock-low': withLow(ns),
    'timing.clock-high': { high: ns },
    'timing.setup': { setup: ns },
    // On two wires the data line is held past the falling edge, as a change before it would be a START or a STOP.
    'timing.hold': isThreeWire ? { hold: ns } : { setup: relaxedNs - ns },
    'timing.strobe-high': onThree({ strobeHigh: ns }),
    'timing.clock-to-strobe': onThree({ clockToStrobe: ns }),
    'timing.read-wait': readsKeys ? onThree({ readWait: ns }) : undefined,
    'timing.start-setup': onTwo({ startSetup: ns }),
    'timing.start-hold': onTwo({ startHold: ns }),
    'timing.stop-setup': onTwo({ stopSetup: ns }),
    'timing.bus-free': onTwo({ busFree: ns }),
    'timing.power-on': {},
  };
  return changes[rule];
}

function trialStream({ spec, readsKeys }: TrialSettings, rule: TimingRuleId): Stream {
  const framed = (request: Request): Request[] => {
    if (rule === 'timing.start-setup') return [STRAY_BIT, request];
    return rule === 'timing.stop-setup' ? [request, STRAY_BYTE, { kind: 'bus', tokens: [']'] }] : [request];
  };
  const pictures = Array.from({ length: PICTURES }, (_, nth) => [...lightingFrames(spec, nth).flatMap(framed), LOOK]);
  const [keys, read] = [spec['x-keys'], keyRead(spec)];
  if (!readsKeys || !keys || !read) return pictures.flat();
  const held: Request = { kind: 'keys', keys: [`${keys.rows.at(-1)}+${keys.columns[0]}`] };
  const reads = new Array<Request>(PICTURES).fill(frame([...read.head, ...read.reads]));
  return [...pictures.flat(), held, { kind: 'wait', us: keys.settleUs }, ...reads];
}

function limitOf(spec: ChipSpec, rule: TimingRuleId): number {
  return spec['x-timing'][rule]?.minNs ?? 0;
}
