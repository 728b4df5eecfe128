import type { Level } from '../../../generators/directed/group.ts';
import { probesOf } from '../../../generators/probes.ts';
import type { PointEvent } from '../../../model/points.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import type { FingerprintEntryDraft } from '../../../reports/record/draft.ts';
import { breaksMessage, readingMessage } from '../../../reports/record/spec-messages.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Point, Reading } from '../../../spec/chip-spec.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { PlayedStream, Stimulus } from '../stimulus/stimulus.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { weigh } from './evidence.ts';

const OTHER = 'other';
/** Deciding one point may need another's reading, and that one a third's, so the points are decided this many times. */
const PASSES = 3;

/** The reading that the device took at a point, or why none could be found. */
type Outcome = { readonly reading: Reading | typeof OTHER } | { readonly reading: null; readonly reason: Message };

/** Which reading a device takes at each expected and open point. */
export class Fingerprint {
  /** The probes that were run, by point. */
  private readonly played = new Map<string, readonly PlayedStream[]>();
  private readonly runner: StreamRunner;
  private readonly points: readonly (readonly [string, Point])[];
  private readonly outcomes = new Map<string, Outcome>();

  constructor(runner: StreamRunner) {
    const points = Object.entries(runner.chip.spec['x-points']);
    this.runner = runner;
    this.points = points.toSorted(([, a], [, b]) => Number(a.grade === 'open') - Number(b.grade === 'open'));
  }

  /** The probes that `fits` has time for, the expected points' first. Their replies are kept for `decide`. */
  *probes(
    level: Level,
    fits: (stream: Stream) => boolean,
    originName = (_point: string) => 'open points',
  ): Generator<Stimulus> {
    for (const [id] of this.points) {
      const probes = probesOf(this.runner.target, id, level);
      const allowed = probes.filter((stream) => !this.runner.refusal(stream));
      const origin = { name: originName(id), isFixed: true };
      const played: PlayedStream[] = [];
      for (const stream of allowed) {
        if (fits(stream)) yield { origin, stream, onReplies: (replies) => played.push({ stream, replies }) };
      }
      const refusal = probes[0] && this.runner.refusal(probes[0]);
      const why =
        allowed.length > 0 ? say('device.no-time-to-probe', { level }) : (refusal ?? say('device.cannot-show'));
      if (played.length > 0) this.played.set(id, played);
      else this.outcomes.set(id, { reading: null, reason: say('device.not-probed', { why }) });
    }
  }

  /** Keeps a probe that came from elsewhere than `probes`, as from a saved golden sample. */
  keep(point: string, played: PlayedStream): void {
    this.played.set(point, [...this.playedFor(point), played]);
  }

  playedFor(point: string): readonly PlayedStream[] {
    return this.played.get(point) ?? [];
  }

  /** The expected points at which the device took another reading than the first. */
  unexpectedPoints(): string[] {
    return this.entries().flatMap(({ point, grade, reading, defaultReading }) =>
      grade === 'expected' && reading !== null && reading !== defaultReading ? [point] : [],
    );
  }

  /** Chooses each probed point's reading. `isMasked` tells whether a known failure could account for a mismatch. */
  decide(isMasked: (mismatch: Mismatch) => boolean): void {
    for (let pass = 0; pass < PASSES; pass++) {
      for (const [id, point] of this.points) {
        if (this.played.has(id)) this.outcomes.set(id, this.choose(id, point, isMasked));
      }
    }
  }

  /** Takes back an unexpected reading that did not repeat. */
  retract(point: string): void {
    this.outcomes.set(point, undetermined('device.answers-varied'));
  }

  /** Records whether a replayed stream fitted a point's first reading. */
  note(point: string, played: PlayedStream, fits: boolean): void {
    const [first = OTHER] = this.runner.chip.spec['x-points'][point]?.readings ?? [];
    this.played.set(point, [played]);
    this.outcomes.set(point, { reading: fits ? first : OTHER });
  }

  entries(): FingerprintEntryDraft[] {
    const { spec } = this.runner.chip;
    return Object.entries(spec['x-points']).map(([point, { statement, zh, grade, readings }]) => {
      const outcome = this.outcomes.get(point) ?? { reading: null, reason: say('device.not-probed-in-run') };
      const defaultReading = (readings[0] as Reading).id;
      const base = { point, statement, ...(zh && { zh }), grade, defaultReading };
      if (outcome.reading === null) return { ...base, reading: null, detail: outcome.reason };
      const reading = outcome.reading === OTHER ? OTHER : outcome.reading.id;
      const detail = outcome.reading === OTHER ? say('device.no-reading-fits') : readingMessage(spec, point, reading);
      const breaks = reading !== defaultReading && breaksMessage(spec, point);
      return { ...base, reading, detail, ...(breaks && { breaks }) };
    });
  }

  /** A device that is upset by any unfinished frame cannot show what the cut byte in one does. */
  private isConfounded(id: string): boolean {
    const pointsOn = (event: PointEvent): string[] => this.runner.chip.triggersOn(event).map((each) => each.id);
    const others = pointsOn('incomplete').filter((point) => point !== id);
    return pointsOn('cut-byte').includes(id) && others.some((point) => this.outcomes.get(point)?.reading === OTHER);
  }

  private choose(id: string, { readings }: Point, isMasked: (mismatch: Mismatch) => boolean): Outcome {
    const played = this.playedFor(id);
    const others = new Map<string, Reading>();
    for (const [point, { reading }] of this.outcomes) if (reading && reading !== OTHER) others.set(point, reading);
    if (this.isConfounded(id)) return undetermined('device.cut-is-unfinished');
    let anyRefuted = false;
    for (const reading of readings) {
      const evidence = played
        .map((each) => weigh(this.runner, each, [id, reading], others))
        .filter(({ failsAnyway }) => !failsAnyway);
      const refuting = evidence
        .flatMap((each) => each.against)
        .filter(({ isMarginal, symptom }) => !isMarginal || symptom === 'band');
      if (evidence.length === 0 || refuting.some(isMasked)) return undetermined('device.hidden-by-a-failure');
      if (refuting.length === 0) {
        // A reading that predicts nothing can only be shown by refuting the others.
        const isShown =
          played.some((each) => weigh(this.runner, each, [id, reading], new Map()).isRelevant) ||
          evidence.some(({ isRelevant }) => isRelevant) ||
          (reading.does === 'lose' && anyRefuted);
        if (isShown) return { reading };
        if (!anyRefuted) return undetermined('device.cannot-show');
      }
      anyRefuted = true;
    }
    return { reading: OTHER };
  }
}

function undetermined(
  why: `device.${'answers-varied' | 'cut-is-unfinished' | 'hidden-by-a-failure' | 'cannot-show'}`,
): Outcome {
  return { reading: null, reason: say('device.not-determined', { why: say(why) }) };
}
