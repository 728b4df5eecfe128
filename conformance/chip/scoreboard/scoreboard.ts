import type { Chip } from '../../../model/chip.ts';
import { ANY_BYTE } from '../../../model/frame.ts';
import { NONE } from '../../../model/open-point-resolver.ts';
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
import type { Stakes } from './stakes.ts';
import { describeExpected, describeWord, fits, isJudged } from './words.ts';

/** Told of each observation, apart from those that become mismatches. */
export interface Witness {
  observed(rules: RuleSet): void;
  /** What is already reported as broken kept these rules from view. */
  excused(rules: RuleSet, by: 'lit' | 'level'): void;
  measured(picture: Picture, seen: Measurement): void;
}

/** What is already reported as broken, and is not judged again. */
export interface Excuses {
  /** One mask a grid. */
  readonly leds: number[];
  /** The wrong level that a code plainly gives. Any other level at that code is a further fault. */
  readonly levels: Map<number, number>;
}

export interface Grounds {
  readonly chip: Chip;
  readonly levels: LevelLimits;
  readonly stakes: Stakes;
  readonly excuses: Excuses;
  readonly assume?: Assumptions | undefined;
  readonly witness?: Witness | undefined;
}

/** Holds a device's replies to one stream against the model's prediction, as they come in. */
export class Scoreboard {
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
    const { chip, excuses, stakes, witness } = this.grounds;
    let wrong = 0;
    let judged = 0;
    let shown = 0;
    let excused = 0;
    let excusedLit = 0;
    for (let grid = 0; grid < picture.lit.length; grid++) {
      const excuse = excuses.leds[grid] ?? 0;
      const known = (picture.known[grid] as number) & ~excuse;
      const lit = picture.lit[grid] as number;
      wrong |= (lit ^ (look.lit[grid] ?? 0)) & known;
      judged |= known;
      shown |= lit & known;
      excused |= (picture.known[grid] as number) & excuse;
      excusedLit |= lit & excuse;
    }
    const symptom = picture.darkenedBy === undefined ? 'picture' : 'not-dark';
    if (excused !== 0) witness?.excused(stakes.of(symptom, this.underTest), 'lit');
    if (judged === 0) return;
    if (wrong !== 0) {
      const known = picture.known.map(
        (row, grid) => row & ~(excuses.leds[grid] ?? 0) & (0xffff | (look.lit[grid] ?? 0)),
      );
      const divergence = {
        request: this.request,
        kind: 'lit',
        expected: picture.lit,
        known,
        observed: look.lit,
      } as const;
      const sites = ledNames(wrongLeds(divergence), chip.spec['x-display'].segments);
      // A wrong level under a wrong picture is not reported, as the picture may explain it. It must not pass either.
      const level = this.isLevelWrong(picture, look) ? stakes.of('band', this.underTest) : 0;
      const isUnmeasured = shown !== 0 && !look.lit.some(Boolean);
      const hides = stakes.of(symptom, this.underTest) | level | (isUnmeasured ? stakes.level : 0);
      this.mismatches.push({ symptom, rules: picture.darkenedBy ?? picture.rules, hides, sites, divergence });
      return;
    }
    const levelRules = this.level(picture, look);
    witness?.observed((shown === 0 && excusedLit !== 0 ? 0 : picture.rules) | levelRules);
  }

  private get underTest(): RuleSet {
    return this.prediction.stakes[this.request] ?? 0;
  }

  private isLevelWrong({ brightness: code, layout }: Picture, look: Look): boolean {
    const { chip, levels, assume } = this.grounds;
    const level = levelOf(chip, look);
    if (code === null || level === undefined) return false;
    const earlier = this.levels.get(layout) ?? [];
    return typeof levels.judge(this.request, code, { level, lit: look.lit }, earlier, assume) !== 'number';
  }

  private level(picture: Picture, look: Look): RuleSet {
    const { brightness: code, brightnessRules, layout } = picture;
    const { chip, levels, stakes, excuses, assume, witness } = this.grounds;
    const level = levelOf(chip, look);
    if (code === null || level === undefined) return 0;
    const seen = { level, lit: look.lit };
    witness?.measured(picture, seen);
    const earlier = this.levels.get(layout) ?? [];
    if (earlier.length === 0) this.levels.set(layout, earlier);
    const verdict = levels.judge(this.request, code, seen, earlier, assume);
    if (typeof verdict === 'number' || verdict.closeCall) earlier[code] = seen;
    if (typeof verdict === 'number') return verdict && verdict | brightnessRules;
    const isExcused =
      verdict.symptom === 'band' && Math.abs(level - (excuses.levels.get(code) ?? Number.NaN)) <= levels.step;
    if (isExcused) witness?.excused(stakes.level | brightnessRules, 'level');
    else this.mismatches.push({ ...verdict, hides: stakes.of(verdict.symptom, this.underTest) });
    return 0;
  }

  /** ACKs and key bytes are judged apart, so that a missing ACK does not hide a wrong key. */
  private words(tokens: readonly Token[], words: readonly BusWord[]): void {
    const first = this.word;
    let rules = 0;
    let judged = false;
    let wrongAck = -1;
    let wrongKey = -1;
    this.word += words.length;
    for (let at = 0; at < words.length; at++) {
      const expected = this.prediction.words[first + at] ?? ANY_BYTE;
      if (!isJudged(expected)) continue;
      judged = true;
      if (fits(expected, words[at] as BusWord)) rules |= expected.rules;
      else if (typeof words[at] !== 'number') wrongAck = wrongAck < 0 ? at : wrongAck;
      else wrongKey = wrongKey < 0 ? at : wrongKey;
    }
    if (!judged) return;
    for (const wrongAt of wrongAck < 0 && wrongKey < 0 ? NONE : [wrongAck, wrongKey].filter((at) => at >= 0)) {
      const mismatch = this.wordMismatch(tokens, words, this.prediction.words.slice(first, this.word), wrongAt);
      this.mismatches.push({ ...mismatch, hides: this.grounds.stakes.of(mismatch.symptom, this.underTest) });
      rules &= ~mismatch.rules;
    }
    if (rules !== 0 || (wrongAck < 0 && wrongKey < 0)) this.grounds.witness?.observed(rules);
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
