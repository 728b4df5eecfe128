import type { Chip } from '../../../model/chip.ts';
import { ANY_BYTE } from '../../../model/frame.ts';
import { NONE } from '../../../model/open-point-resolver.ts';
import type { Picture } from '../../../model/picture.ts';
import type { Assumptions } from '../../../model/points.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import type { ExpectedWord, Prediction } from '../../../model/stream-model.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import { hex } from '../../../spec/bus/format.ts';
import { ledNames, wrongLeds } from '../../../spec/bus/led-masks.ts';
import type { BusWord, Look, Reply } from '../../../spec/bus/reply.ts';
import type { Request, Stream, Token } from '../../../spec/bus/stream.ts';
import type { KnownFaults } from './known-faults.ts';
import { type LevelLimits, levelOf, type Measurement } from './levels.ts';
import { type Mismatch, NO_KEY } from './mismatch.ts';
import type { RuleGroups } from './rule-groups.ts';
import { describeExpected, describeSeen, fits, isJudged } from './words.ts';

type BusReply = Extract<Reply, { kind: 'bus' }>;

/** What the scoreboards of one device share. */
interface ScoringContext {
  readonly chip: Chip;
  readonly levels: LevelLimits;
  readonly ruleGroups: RuleGroups;
  readonly knownFaults: KnownFaults;
  readonly ignoresAcks?: boolean;
}

export interface ScoringOptions {
  /** The readings that the prediction took for granted. */
  readonly assume?: Assumptions | undefined;
  /** It is told of each observation that is not a mismatch. Trials have none, as they must not count as coverage. */
  readonly coverage?: CoverageSink | undefined;
}

interface CoverageSink {
  observed(rules: RuleSet): void;
  missed(rules: RuleSet, gap: { kind: 'masked'; by: 'lit' | 'level' }): void;
  measured(picture: Picture, seen: Measurement): void;
}

/** Holds a device's replies to one stream against the model's prediction, as they come in. */
export class Scoreboard {
  readonly mismatches: Mismatch[] = [];
  private readonly stream: Stream;
  private readonly prediction: Prediction;
  private readonly context: ScoringContext;
  private readonly options: ScoringOptions;
  /** The last level seen at each code. Levels are compared only within one layout. */
  private readonly levels = new Map<Picture['layout'], (Measurement | undefined)[]>();
  private held: readonly string[] = [];
  private request = 0;
  private word = 0;
  private picture = 0;

  constructor(context: ScoringContext, stream: Stream, prediction: Prediction, options: ScoringOptions = {}) {
    this.stream = stream;
    this.prediction = prediction;
    this.context = context;
    this.options = options;
  }

  /** Whether there is a mismatch that noise cannot explain. */
  get hasFailed(): boolean {
    return this.mismatches.some(({ isMarginal }) => !isMarginal);
  }

  /** Scores the replies that are new. `replies` holds all of them so far. */
  take(replies: readonly Reply[]): this {
    for (; this.request < replies.length; this.request++) {
      const request = this.stream[this.request] as Request;
      const reply = replies[this.request] as Reply;
      if (reply.kind === 'look') this.look(this.prediction.pictures[this.picture++] as Picture, reply);
      else if (reply.kind === 'bus' && request.kind === 'bus') this.words(request.tokens, reply);
      else if (request.kind === 'keys') this.held = request.keys;
      else if (request.kind === 'power') this.held = [];
    }
    return this;
  }

  private look(picture: Picture, look: Look): void {
    const { chip, knownFaults, ruleGroups } = this.context;
    const { coverage } = this.options;
    let wrong = 0;
    let judged = 0;
    let shown = 0;
    let masked = 0;
    let maskedLit = 0;
    for (let grid = 0; grid < picture.lit.length; grid++) {
      const faulty = knownFaults.ledsOn(grid);
      const known = (picture.known[grid] as number) & ~faulty;
      const lit = picture.lit[grid] as number;
      wrong |= (lit ^ (look.lit[grid] ?? 0)) & known;
      judged |= known;
      shown |= lit & known;
      masked |= (picture.known[grid] as number) & faulty;
      maskedLit |= lit & faulty;
    }
    const symptom = picture.darkenedBy === undefined ? 'picture' : 'not-dark';
    if (masked !== 0) coverage?.missed(ruleGroups.hiddenBy(symptom, this.underTest), { kind: 'masked', by: 'lit' });
    if (judged === 0) return;
    if (wrong !== 0) {
      const observed = look.lit;
      const known = picture.known.map(
        (row, grid) => row & ~knownFaults.ledsOn(grid) & (0xffff | (observed[grid] ?? 0)),
      );
      const divergence = { request: this.request, kind: 'lit', expected: picture.lit, known, observed } as const;
      const sites = ledNames(wrongLeds(divergence), chip.spec['x-display'].segments);
      // A wrong picture may explain a wrong level, so the level is not reported. Its rules must not pass either.
      const level = this.isLevelWrong(picture, look) ? ruleGroups.hiddenBy('band', this.underTest) : 0;
      const isUnmeasured = shown !== 0 && !look.lit.some(Boolean);
      const hides = ruleGroups.hiddenBy(symptom, this.underTest) | level | (isUnmeasured ? ruleGroups.level : 0);
      this.mismatches.push({ symptom, rules: picture.darkenedBy ?? picture.rules, hides, sites, divergence });
      return;
    }
    const levelRules = this.level(picture, look);
    coverage?.observed((shown === 0 && maskedLit !== 0 ? 0 : picture.rules) | levelRules);
  }

  private get underTest(): RuleSet {
    return this.prediction.underTest[this.request] ?? 0;
  }

  private isLevelWrong({ brightness: code, layout }: Picture, look: Look): boolean {
    const { chip, levels } = this.context;
    const level = levelOf(chip, look);
    if (code === null || level === undefined) return false;
    const earlier = this.levels.get(layout) ?? [];
    return typeof levels.judge(this.request, code, { level, lit: look.lit }, earlier, this.options.assume) !== 'number';
  }

  private level(picture: Picture, look: Look): RuleSet {
    const { brightness: code, brightnessRules, layout } = picture;
    const { chip, levels, ruleGroups, knownFaults } = this.context;
    const { assume, coverage } = this.options;
    const level = levelOf(chip, look);
    if (code === null || level === undefined) return 0;
    const seen = { level, lit: look.lit };
    coverage?.measured(picture, seen);
    const earlier = this.levels.get(layout) ?? [];
    if (earlier.length === 0) this.levels.set(layout, earlier);
    const verdict = levels.judge(this.request, code, seen, earlier, assume);
    if (typeof verdict === 'number' || verdict.isMarginal) earlier[code] = seen;
    if (typeof verdict === 'number') return verdict && verdict | brightnessRules;
    const isKnown = verdict.symptom === 'band' && knownFaults.hasLevel(code, level, levels.step);
    if (isKnown) coverage?.missed(ruleGroups.level | brightnessRules, { kind: 'masked', by: 'level' });
    else this.mismatches.push({ ...verdict, hides: ruleGroups.hiddenBy(verdict.symptom, this.underTest) });
    return 0;
  }

  /** ACKs and key bytes are judged apart, so that a missing ACK does not hide a wrong key. */
  private words(tokens: readonly Token[], reply: BusReply): void {
    const { words, unknown } = reply;
    const first = this.word;
    let rules = 0;
    let judged = false;
    let wrongAck = -1;
    let wrongKey = -1;
    this.word += words.length;
    for (let at = 0; at < words.length; at++) {
      const expected = this.prediction.words[first + at] ?? ANY_BYTE;
      if (!isJudged(expected) || (this.context.ignoresAcks && typeof words[at] !== 'number')) continue;
      judged = true;
      if (fits(expected, words[at] as BusWord, unknown?.[at])) rules |= expected.rules;
      else if (typeof words[at] !== 'number') wrongAck = wrongAck < 0 ? at : wrongAck;
      else wrongKey = wrongKey < 0 ? at : wrongKey;
    }
    if (!judged) return;
    for (const wrongAt of wrongAck < 0 && wrongKey < 0 ? NONE : [wrongAck, wrongKey].filter((at) => at >= 0)) {
      const mismatch = this.wordMismatch(tokens, reply, first, wrongAt);
      this.mismatches.push(mismatch);
      rules &= ~mismatch.rules;
    }
    if (rules !== 0 || (wrongAck < 0 && wrongKey < 0)) this.options.coverage?.observed(rules);
  }

  /** `first` is the place of the request's first word in the prediction. */
  private wordMismatch(
    tokens: readonly Token[],
    { words, unknown }: BusReply,
    first: number,
    wrongAt: number,
  ): Mismatch {
    const isKey = typeof words[wrongAt] === 'number';
    const due = (at: number): ExpectedWord => this.prediction.words[first + at] ?? ANY_BYTE;
    const alike = [...words.entries()].filter(([, word]) => (typeof word === 'number') === isKey);
    const listed = (each: Message[]): Message => say(isKey ? 'device.key-bytes' : 'device.words', { words: each });
    const symptom = isKey ? 'key' : due(wrongAt).value === 0 ? 'stray-ack' : 'no-ack';
    return {
      symptom,
      rules: due(wrongAt).rules,
      hides: this.context.ruleGroups.hiddenBy(symptom, this.underTest),
      sites: isKey ? (this.held.length > 0 ? this.held : [NO_KEY]) : [`0x${hex(firstByteAt(tokens, wrongAt))}`],
      divergence: {
        request: this.request,
        kind: isKey ? 'key' : 'ack',
        expected: listed(alike.map(([at, word]) => describeExpected(due(at), word))),
        observed: listed(alike.map(([at, word]) => describeSeen(word, unknown?.[at]))),
      },
    };
  }
}

/** The first byte of the frame that holds a request's nth byte. */
function firstByteAt(tokens: readonly Token[], nth: number): number {
  let [first, count] = [0, 0];
  for (const [at, token] of tokens.entries()) {
    if (typeof token === 'number' && typeof tokens[at - 1] !== 'number') first = token;
    if ((typeof token === 'number' || token === 'r') && count++ === nth) break;
  }
  return first;
}
