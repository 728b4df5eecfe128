import { say } from '../../../../reports/messages/message.ts';
import type { LeanedPoint, Place } from '../../../../reports/record/driver-record.ts';
import type { CloneRun } from '../../../../reports/record/firmware-record.ts';
import { Dice } from '../../../../spec/base/dice.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { textOf } from '../../../driver/display/font.ts';
import { digitsOf, PRESETS } from '../../../driver/display/wiring-map.ts';
import { citationsOfPoints } from '../../../driver/protocol/driver-rules.ts';
import { frameText } from '../../../driver/protocol/frame-text.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import { acknowledgingReading, type PinChipOptions } from '../../virtual/create-chip.ts';
import type { SimulationFindings } from '../../virtual/simulation-findings.ts';
import type { Observer } from '../../virtual/socket.ts';
import { PORTABILITY } from '../rules.ts';
import type { RunPlan } from '../run-options.ts';
import { Simulation } from '../simulation.ts';
import { type DisplayDifference, DisplayTimeline } from './timeline.ts';

const RAM = 'power-on-ram';
const NO_OBSERVER: Observer = { step() {}, report() {}, observed() {} };

interface Clone extends Pick<CloneRun, 'point' | 'reading'> {
  readonly options: PinChipOptions;
}

/** A frame, with its place in the record and the open points that it touched. */
export type PlacedFrame = Readonly<{ frame: BusFrame; place: Place; points: readonly string[] }>;

/** A run on the default chip, with the pictures that it showed. */
export interface ReferenceRun {
  readonly simulation: Simulation;
  readonly timeline: DisplayTimeline;
  readonly frames: PlacedFrame[];
}

/** Repeats the reference run up to `endNs` on every clone that could make a difference, and compares the pictures. */
export async function runOnClones(
  plan: RunPlan,
  { simulation: { pins, presses, trail }, timeline, frames }: ReferenceRun,
  leanedOn: readonly LeanedPoint[],
  endNs: number,
  findings: SimulationFindings,
): Promise<CloneRun[]> {
  const describe = ({ lasting, timeNs, lit }: DisplayDifference, point: string): Partial<CloneRun> => {
    const sent = frames.filter(({ frame }) => frame.startNs < timeNs);
    const blamed = sent.findLast(({ points }) => points.includes(point)) ?? sent.at(-1);
    const [usually = '', here = ''] = lit.map((rows) => textOf(digitsOf(plan.wiring, rows, [])));
    if (blamed) trail?.noteMoment(blamed.place.timeNs, blamed.place);
    const blame = blamed && { ...blamed.place, stream: frameText(blamed.frame) };
    return { differs: lasting ? 'yes' : 'briefly', ...(blame && { blame }), shown: { usually, here } };
  };
  const clones = clonesOf(plan.spec, leanedOn);
  const runs: CloneRun[] = [];
  for (const { point, reading, options } of clones) {
    const simulation = new Simulation(plan, pins, NO_OBSERVER, options);
    const cloneTimeline = new DisplayTimeline(simulation.socket, plan.wiring);
    await simulation.closeAfter(async () => {
      for (const { timeNs, keys } of presses) {
        await simulation.runUntil(timeNs);
        simulation.holdKeys(keys);
      }
      await simulation.runUntil(endNs);
    });
    if (simulation.interrupted) break;
    const difference = timeline.compare(cloneTimeline, endNs);
    runs.push({ point, reading, differs: 'no', ...(difference && describe(difference, point)) });
  }
  const reason = runs.length < clones.length ? say('simulation.untested.interrupted') : undefined;
  findings.checked(PORTABILITY, runs.length, reason);
  for (const run of runs) if (run.differs === 'yes') report(plan, run, findings);
  return runs;
}

function report({ spec, wiring }: RunPlan, run: CloneRun, findings: SimulationFindings): void {
  const { point, reading, blame, shown } = run;
  const { stream, ...place } = blame ?? { timeNs: 0, stream: undefined };
  const isOtherText = shown && shown.here !== shown.usually;
  const outcome = isOtherText ? say('simulation.clone.other-text', shown) : say('simulation.clone.same-text');
  if (point === RAM) {
    const message = say('simulation.clone.other-ram', { reading, outcome });
    const advice = say('simulation.advice.clone-other-ram');
    // Without a wiring map, the cells that were left alone may have no LEDs.
    const severity = PRESETS.includes(wiring.name) ? 'warning' : 'error';
    findings.add(PORTABILITY, { message, advice, cause: point, severity }, place, stream);
    return;
  }
  const message = say('simulation.clone.other-reading', { reading, point, outcome });
  const advice = say('simulation.advice.clone-other-reading', { chip: spec.$id, point });
  const citations = citationsOfPoints(spec, [point]);
  findings.add(PORTABILITY, { message, advice, cause: point, citations }, place, stream);
}

/** Gives a clone for each other reading of each open point that was touched, and two with RAM that is not zero. */
function clonesOf(spec: ChipSpec, leanedOn: readonly LeanedPoint[]): Clone[] {
  const usual = acknowledgingReading(spec);
  const byReading = leanedOn.flatMap(({ point, reading: first }) =>
    (spec['x-points'][point]?.readings ?? [])
      .filter(({ id }) => id !== (usual[point] ?? first))
      .map(({ id }) => ({ point, reading: id, options: { readings: { [point]: id } } })),
  );
  const dice = new Dice(1);
  const noise = Array.from({ length: spec['x-ram'].bytes }, () => dice.below(256));
  return [
    ...byReading,
    { point: RAM, reading: 'ones', options: { powerOnRam: [0xff] } },
    { point: RAM, reading: 'noise', options: { powerOnRam: noise } },
  ];
}
