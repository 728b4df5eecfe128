import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { Difference, LevelPair } from './differences.ts';

/** Samples whose levels differ at a code differ in every stream that uses the code, so that is reported only once. */
export class LevelOffsets {
  private readonly byCode = new Map<number, LevelPair>();
  private readonly step: number;

  /** `step` is the smallest difference in level that both samples can resolve. */
  constructor(step: number) {
    this.step = step;
  }

  note(differences: readonly Difference[]): void {
    for (const { levels } of differences) {
      if (levels && levels.code !== null && !this.byCode.has(levels.code)) this.byCode.set(levels.code, levels);
    }
  }

  explains({ levels }: Difference): boolean {
    const isNear = (known: LevelPair, { code, first, second }: LevelPair): boolean =>
      (code ?? known.code) === known.code &&
      Math.max(Math.abs(known.first - first), Math.abs(known.second - second)) <= this.step;
    return levels !== undefined && [...this.byCode.values()].some((known) => isNear(known, levels));
  }

  /** Whether the candidate's mismatch, in a stream that shows no new difference, must be the golden sample's too. */
  isSharedFault({ isMarginal, divergence }: Mismatch): boolean {
    return !isMarginal && (divergence.kind !== 'level' || this.byCode.size === 0);
  }
}
