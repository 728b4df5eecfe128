import type { Chip } from '../../../model/chip.ts';
import { ANY_BYTE } from '../../../model/frame.ts';
import type { Picture } from '../../../model/picture.ts';
import type { Assumptions } from '../../../model/points.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import type { ExpectedWord, Prediction } from '../../../model/stream-model.ts';
import { ledNames, wrongLeds } from '../../../reports/text/divergence.ts';
import { hex } from '../../../spec/bus/format.ts';
import type { BusWord, Look, Reply } from '../../../spec/bus/reply.ts';
import type { Request, Stream, Token } from '../../../spec/bus/stream.ts';
import { type LevelLimits, levelOf, type Measurement } from './levels.ts';
import type { Mismatch } from './mismatch.ts';
import { describeExpected, describeWord, fits, isJudged } from './words.ts';

/** Told of each observation that was right. */
export interface Witness {
  observed(rules: RuleSet): void;
  measured(code: number, level: number): void;
}

export interface Grounds {
  readonly chip: Chip;
  readonly levels: LevelLimits;
  /** LEDs already reported as broken, one mask a grid. They are not judged again. */
  readonly excused: readonly number[];
  readonly assume?: Assumptions | undefined;
  readonly witness?: Witness | undefined;
}

/** Holds a device's replies to one stream against the model's prediction, as they come in. */
export class Judge {
  readonly mismatches: Mismatch[] = [];
  private readonly stream: Stream;
  private readonly prediction: Prediction;
  private readonly grounds: Grounds;
  /** The last level seen at each code. Levels are compared only within one layout. */
  private readonly levels = new Map<Picture['layout'], (Measurement | undefined)[]>();
  private held: readonly string[] = [];
  private request = 0;
  private word = 0;
  private picture = 0;

  constructor(stream: Stream, prediction: Prediction, grounds: Grounds) {
    this.stream = stream;
    this.prediction = prediction;
    this.grounds = grounds;
  }

  /** `replies` is all of them so far. */
  take(replies: readonly Reply[]): this {
    for (; this.request < replies.length; this.request++) {
      const request = this.stream[this.request] as Request;
      const reply = replies[this.request] as Reply;
      if (reply.kind === 'look') this.look(this.prediction.pictures[this.picture++] as Picture, reply);
      else if (reply.kind === 'bus' && request.kind === 'bus') this.words(request.tokens, reply.words);
      else if (request.kind === 'keys') this.held = request.keys;
      else if (request.kind === 'power') this.held = [];
    }
    return this;
  }

  private look(picture: Picture, look: Look): void {
    const { chip, excused, witness } = this.grounds;
    let wrong = 0;
    let judged = 0;
    let shown = 0;
    let excusedLit = 0;
    for (let grid = 0; grid < picture.lit.length; grid++) {
      const known = (picture.known[grid] as number) & ~(excused[grid] ?? 0);
      const lit = picture.lit[grid] as number;
      wrong |= (lit ^ (look.lit[grid] ?? 0)) & known;
      judged |= known;
      shown |= lit & known;
      excusedLit |= lit & ~known;
    }
    if (judged === 0) return;
    if (wrong !== 0) {
      const known = picture.known.map((row, grid) => row & ~(excused[grid] ?? 0) & (0xffff | (look.lit[grid] ?? 0)));
      const divergence = {
        request: this.request,
        kind: 'lit',
        expected: picture.lit,
        known,
        observed: look.lit,
      } as const;
      const sites = ledNames(wrongLeds(divergence), chip.spec['x-display'].segments);
      this.mismatches.push({
        symptom: picture.darkenedBy === undefined ? 'picture' : 'not-dark',
        rules: picture.darkenedBy ?? picture.rules,
        sites,
        divergence,
      });
      return;
    }
    const levelRules = this.level(picture, look);
    witness?.observed((shown === 0 && excusedLit !== 0 ? 0 : picture.rules) | levelRules);
  }

  private level({ brightness: code, brightnessRules, layout }: Picture, look: Look): RuleSet {
    const { chip, levels, assume, witness } = this.grounds;
    const level = levelOf(chip, look);
    if (code === null || level === undefined) return 0;
    witness?.measured(code, level);
    const earlier = this.levels.get(layout) ?? [];
    if (earlier.length === 0) this.levels.set(layout, earlier);
    const seen = { level, lit: look.lit };
    const verdict = levels.judge(this.request, code, seen, earlier, assume);
    if (typeof verdict === 'number' || verdict.closeCall) earlier[code] = seen;
    if (typeof verdict === 'number') return verdict && verdict | brightnessRules;
    this.mismatches.push(verdict);
    return 0;
  }

  private words(tokens: readonly Token[], words: readonly BusWord[]): void {
    const first = this.word;
    let rules = 0;
    let judged = false;
    let wrongAt = -1;
    this.word += words.length;
    for (let at = 0; at < words.length; at++) {
      const expected = this.prediction.words[first + at] ?? ANY_BYTE;
      if (!isJudged(expected)) continue;
      judged = true;
      rules |= expected.rules;
      if (wrongAt < 0 && !fits(expected, words[at] as BusWord)) wrongAt = at;
    }
    if (!judged) return;
    if (wrongAt < 0) this.grounds.witness?.observed(rules);
    else this.mismatches.push(this.wordMismatch(tokens, words, this.prediction.words.slice(first, this.word), wrongAt));
  }

  private wordMismatch(
    tokens: readonly Token[],
    words: readonly BusWord[],
    due: readonly ExpectedWord[],
    wrongAt: number,
  ): Mismatch {
    const isKey = typeof words[wrongAt] === 'number';
    const alike = words.flatMap((word, at) =>
      (typeof word === 'number') === isKey ? [{ word, due: due[at] ?? ANY_BYTE }] : [],
    );
    const joint = isKey ? ' ' : ', ';
    const firstByte = firstByteAt(tokens, wrongAt);
    return {
      symptom: isKey ? 'key' : words[wrongAt] === 'A' ? 'stray-ack' : 'no-ack',
      rules: due[wrongAt]?.rules ?? 0,
      sites: isKey ? (this.held.length > 0 ? this.held : ['no key']) : [`0x${hex(firstByte)}`],
      divergence: {
        request: this.request,
        kind: isKey ? 'key' : 'ack',
        expected: alike.map((each) => describeExpected(each.due, each.word)).join(joint),
        observed: alike.map(({ word }) => describeWord(word)).join(joint),
      },
    };
  }
}

/** The byte after the START that the nth byte of a request follows. */
function firstByteAt(tokens: readonly Token[], nth: number): number {
  let [first, count] = [0, 0];
  for (const [at, token] of tokens.entries()) {
    if (typeof token === 'number' && typeof tokens[at - 1] !== 'number') first = token;
    if ((typeof token === 'number' || token === 'r') && count++ === nth) break;
  }
  return first;
}
