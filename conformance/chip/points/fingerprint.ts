import type { Level } from '../../../generators/directed/group.ts';
import { probesOf } from '../../../generators/probes.ts';
import type { PointEvent } from '../../../model/points.ts';
import type { FingerprintEntry } from '../../../reports/record/chip-record.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Point, Reading } from '../../../spec/chip-spec.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { type Run, weigh } from './departure.ts';

const OTHER = 'other';
/** One point's probe may lean on another's reading, and that on a third. */
const PASSES = 3;

type Finding =
  | { readonly reading: Reading | typeof OTHER }
  /** Why there is none. */
  | { readonly reading: null; readonly reason: string };

/** Which reading a device takes at each expected and open point. */
export class Fingerprint {
  /** The probes that were run, by point. */
  readonly runs = new Map<string, Run[]>();
  private readonly examiner: StreamRunner;
  private readonly points: readonly (readonly [string, Point])[];
  private readonly findings = new Map<string, Finding>();

  constructor(examiner: StreamRunner) {
    const points = Object.entries(examiner.chip.spec['x-points']);
    this.examiner = examiner;
    this.points = points.toSorted(([, a], [, b]) => Number(a.grade === 'open') - Number(b.grade === 'open'));
  }

  /** Runs the probes, the expected points' first. `run` gives undefined when there is no time for one. */
  async probe(level: Level, run: (stream: Stream, point: string) => Promise<Run | undefined>): Promise<void> {
    for (const [id] of this.points) {
      const probes = probesOf(this.examiner.target, id, level);
      const allowed = probes.filter((stream) => !this.examiner.refusal(stream));
      const runs: Run[] = [];
      for (const stream of allowed) runs.push(...[(await run(stream, id)) ?? []].flat());
      if (runs.length > 0) this.runs.set(id, runs);
      const refusal = allowed.length === 0 && probes[0] && this.examiner.refusal(probes[0]);
      const reason =
        refusal ||
        (allowed.length > 0 ? `there is no time for it at the ${level} level` : 'this device cannot show it');
      if (runs.length === 0) this.findings.set(id, { reading: null, reason: `not probed: ${reason}` });
    }
  }

  /** `isMasked` tells whether a failure already found could account for a mismatch. */
  decide(isMasked: (mismatch: Mismatch) => boolean): void {
    for (let pass = 0; pass < PASSES; pass++) {
      for (const [id, point] of this.points) {
        const runs = this.runs.get(id);
        if (runs) this.findings.set(id, this.choose(id, point, runs, isMasked));
      }
    }
  }

  /** Takes back a departure that did not repeat. */
  doubt(point: string): void {
    this.findings.set(point, { reading: null, reason: 'not determined: the answers did not repeat' });
  }

  /** Records what streams other than the probes showed of a point's first reading. */
  note(point: string, runs: readonly Run[], fits: boolean): void {
    const [first = OTHER] = this.examiner.chip.spec['x-points'][point]?.readings ?? [];
    this.runs.set(point, [...runs]);
    this.findings.set(point, { reading: fits ? first : OTHER });
  }

  entries(): FingerprintEntry[] {
    return Object.entries(this.examiner.chip.spec['x-points']).map(
      ([id, { statement, zh, grade, readings, breaks }]) => {
        const finding = this.findings.get(id) ?? { reading: null, reason: 'not probed in this run' };
        const defaultReading = (readings[0] as Reading).id;
        const base = { point: id, statement, ...(zh && { zh }), grade, defaultReading };
        if (finding.reading === null) return { ...base, reading: null, detail: finding.reason };
        const { id: reading, means: detail } =
          finding.reading === OTHER ? { id: OTHER, means: 'none of the listed readings fits' } : finding.reading;
        return { ...base, reading, detail, ...(reading !== defaultReading && breaks && { breaks }) };
      },
    );
  }

  /** A device that is upset by any unfinished frame cannot show what the cut byte in one does. */
  private isConfounded(id: string): boolean {
    const pointsOn = (event: PointEvent): string[] => this.examiner.chip.triggersOn(event).map((each) => each.id);
    const others = pointsOn('incomplete').filter((point) => point !== id);
    return pointsOn('cut-byte').includes(id) && others.some((point) => this.findings.get(point)?.reading === OTHER);
  }

  private choose(
    id: string,
    { readings }: Point,
    runs: readonly Run[],
    isMasked: (mismatch: Mismatch) => boolean,
  ): Finding {
    const others = new Map<string, Reading>();
    for (const [point, { reading }] of this.findings) if (reading && reading !== OTHER) others.set(point, reading);
    if (this.isConfounded(id))
      return { reading: null, reason: 'not determined: a cut frame is also an unfinished one' };
    let anyRefuted = false;
    for (const reading of readings) {
      const evidence = runs
        .map((run) => weigh(this.examiner, run, [id, reading], others))
        .filter(({ isSpoilt }) => !isSpoilt);
      const refuting = evidence
        .flatMap((each) => each.against)
        .filter(({ closeCall, symptom }) => !closeCall || symptom === 'band');
      if (evidence.length === 0 || refuting.some(isMasked))
        return { reading: null, reason: 'not determined: a failure hides it' };
      if (refuting.length === 0) {
        // A reading that promises nothing is shown by the others' failing.
        const isShown =
          runs.some((run) => weigh(this.examiner, run, [id, reading], new Map()).bearsOnIt) ||
          evidence.some(({ bearsOnIt }) => bearsOnIt) ||
          (reading.does === 'lose' && anyRefuted);
        if (isShown) return { reading };
        if (!anyRefuted) return { reading: null, reason: 'not determined: this device cannot show it' };
      }
      anyRefuted = true;
    }
    return { reading: OTHER };
  }
}
