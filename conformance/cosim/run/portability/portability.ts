import { say } from '../../../../reports/messages/message.ts';
import type { LeanedPoint, Place } from '../../../../reports/record/driver-record.ts';
import type { CloneRun } from '../../../../reports/record/firmware-record.ts';
import { Dice } from '../../../../spec/base/dice.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { textOf } from '../../../driver/display/font.ts';
import { digitsOf, PRESETS } from '../../../driver/display/wiring-map.ts';
import { citationsOfPoints } from '../../../driver/protocol/driver-rules.ts';
import type { Violation } from '../../../driver/protocol/finding-log.ts';
import { frameText } from '../../../driver/protocol/frame-text.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import { acknowledgingReading, type PinChipOptions } from '../../virtual/create-chip.ts';
import type { SimulationFindings } from '../../virtual/simulation-findings.ts';
import type { Observer } from '../../virtual/socket.ts';
import type { BusPins } from '../pins.ts';
import { PORTABILITY } from '../rules.ts';
import type { RunPlan } from '../run-options.ts';
import { Simulation } from '../simulation.ts';
import { type DisplayDifference, DisplayTimeline } from './timeline.ts';

const RAM = 'power-on-ram';
/** The last picture of a driver that has fallen silent is compared for this long. */
const TAIL_NS = 200e6;
const NO_OBSERVER: Observer = { step() {}, report() {}, observed() {} };

interface Clone extends Pick<CloneRun, 'point' | 'reading'> {
  readonly options: PinChipOptions;
}

/** Follows a run on the default chip, and then repeats it on every clone that could make a difference. */
export class Portability {
  private readonly frames: { frame: BusFrame; place: Place; points: readonly string[] }[] = [];
  private readonly plan: RunPlan;
  private readonly pins: BusPins;
  private readonly usual: Simulation;
  private readonly timeline: DisplayTimeline;
  private readonly fitted: number[] | undefined;

  constructor(plan: RunPlan, pins: BusPins, usual: Simulation) {
    const { spec, wiring } = plan;
    this.plan = plan;
    this.pins = pins;
    this.usual = usual;
    const leds = wiring.digits.flat();
    const isUsersOwn = !PRESETS.includes(wiring.name);
    const rowOf = (_: unknown, grid: number): number =>
      leds.reduce((mask, led) => (led?.grid === grid ? mask | (1 << led.bit) : mask), 0);
    this.fitted = isUsersOwn ? Array.from({ length: spec['x-display'].grids }, rowOf) : undefined;
    this.timeline = new DisplayTimeline(usual.socket, this.fitted);
  }

  frame(frame: BusFrame, place: Place, points: readonly string[]): void {
    this.frames.push({ frame, place, points });
  }

  /** `silent` says that the driver had stopped talking when the run on the default chip ended. */
  async run(leanedOn: readonly LeanedPoint[], silent: boolean, findings: SimulationFindings): Promise<CloneRun[]> {
    const { usual } = this;
    const endNs = silent ? usual.socket.lastTrafficNs + TAIL_NS : usual.nowNs;
    const clones = clonesOf(this.plan.spec, leanedOn);
    const runs: CloneRun[] = [];
    for (const { point, reading, options } of clones) {
      const simulation = new Simulation(this.plan, this.pins, NO_OBSERVER, options);
      const timeline = new DisplayTimeline(simulation.socket, this.fitted);
      await simulation.closeAfter(async () => {
        for (const { timeNs, keys } of usual.presses) {
          await simulation.runUntil(timeNs);
          simulation.holdKeys(keys);
        }
        await simulation.runUntil(endNs);
      });
      if (simulation.interrupted) break;
      const difference = this.timeline.compare(timeline, endNs);
      runs.push({ point, reading, differs: 'no', ...(difference && this.describe(difference, point)) });
    }
    findings.checked(
      PORTABILITY,
      runs.length,
      runs.length < clones.length ? say('simulation.untested.interrupted') : undefined,
    );
    for (const run of runs) if (run.differs === 'yes') this.report(run, findings);
    return runs;
  }

  private describe({ lasting, timeNs, lit }: DisplayDifference, point: string): Omit<CloneRun, 'point' | 'reading'> {
    const sent = this.frames.filter(({ frame }) => frame.startNs < timeNs);
    const blamed = sent.findLast(({ points }) => points.includes(point)) ?? sent.at(-1);
    const [usually = '', here = ''] = lit.map((rows) => textOf(digitsOf(this.plan.wiring, rows, [])));
    return {
      differs: lasting ? 'yes' : 'briefly',
      ...(blamed && { blame: { ...blamed.place, stream: frameText(blamed.frame) } }),
      shown: { usually, here },
    };
  }

  private report({ point, reading, blame, shown }: CloneRun, findings: SimulationFindings): void {
    const { stream, ...place } = blame ?? { timeNs: 0, stream: undefined };
    const { spec } = this.plan;
    const outcome =
      shown && shown.here !== shown.usually
        ? say('simulation.clone.other-text', shown)
        : say('simulation.clone.same-text');
    const fault: Omit<Violation, 'rule'> =
      point === RAM
        ? {
            message: say('simulation.clone.other-ram', { reading, outcome }),
            advice: say('simulation.advice.clone-other-ram'),
            // Without a wiring map, the cells that were left alone may have no LEDs.
            severity: this.fitted ? 'error' : 'warning',
          }
        : {
            message: say('simulation.clone.other-reading', { reading, point, outcome }),
            advice: say('simulation.advice.clone-other-reading', { chip: spec.$id, point }),
            citations: citationsOfPoints(spec, [point]),
          };
    findings.add(PORTABILITY, { ...fault, cause: point }, place, stream);
  }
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
