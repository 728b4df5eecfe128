import { range } from '../../../generators/patterns.ts';
import { frame } from '../../../spec/bus/stream.ts';

import { NUMERALS } from '../../driver/display/font.ts';
import type { Sitting } from '../sitting.ts';
import { type Place, POINT_AT, rowsOf } from './display-module.ts';
import { type Match, PlaceCode } from './place-code.ts';
import { isNumeral, type Mark, parseReadout, type Readout } from './readout.ts';
import { readoutQuestion } from './readout-question.ts';
import type { Survey } from './survey.ts';

const MOST_PICTURES = 5;

/**
 * Shows a number on each of the `possible` places, until the answers agree on which of them stands at each of the
 * module's. Undefined when the module is wired in some other way.
 */
export async function findOrder(
  sitting: Sitting,
  survey: Survey,
  possible: readonly Place[],
  isDownward = false,
): Promise<(Match | undefined)[] | undefined> {
  const code = new PlaceCode(survey, possible.length);
  const answers: (Readout | undefined)[] = [];
  let best: (Match | undefined)[] | undefined;
  let most = MOST_PICTURES;
  for (let turn = 0; turn < most && sitting.interview.questionsLeft > 0; turn++) {
    await show(sitting, possible, (index) => code.shape(index, turn), isDownward);
    answers.push(await askAnyLength(sitting, survey));
    if (answers.filter((answer) => !answer).length > 1) break;
    const count = usualLength([survey.seen, ...answers]);
    const usable = answers.map((each) => (each?.length === count ? each : undefined));
    const sound = range(count).filter((at) => isSound(survey, count, at));
    const matches = range(count).map((at) =>
      sound.includes(at) ? code.match(possible, marksAt(usable, at)) : undefined,
    );
    const found = new Set(matches.flatMap((match) => match?.index ?? [])).size;
    // Two places that show the same may be one write landing in two cells, which the other order paints over.
    const hasTwins = found < matches.filter(Boolean).length && matches.filter(Boolean).length === sound.length;
    if (hasTwins && !isDownward && 2 * found > sound.length) return findOrder(sitting, survey, possible, true);
    const isProven = survey.kind === 'matrix' ? found >= Math.max(2, sound.length - 1) : tellsBarsApart(matches);
    best = isProven ? matches : undefined;
    if (found === sound.length && (isProven || survey.kind === 'matrix')) return matches;
    // One or two digits need more pictures to show enough numerals.
    if (found === sound.length) most = NUMERALS.length;
    const odd = sound.filter((at) => marksAt(usable, at).some((mark) => mark && !isNumeral(mark))).length;
    const isGibberish = turn === 0 ? 2 * odd > sound.length : odd > 1 && turn >= code.answersToAgree - 1;
    // Any picture on a matrix gives plausible counts, so there only the lack of matches shows a wrong wiring.
    const isHopeless =
      survey.kind === 'matrix' &&
      2 * found < sound.length &&
      usable.filter(Boolean).length >= code.answersToAgree + Number(found > 0);
    if (!isProven && (isGibberish || isHopeless)) return undefined;
  }
  return best;
}

/** Two bars that were always lit together could have been exchanged, and a later numeral would then look wrong. */
function tellsBarsApart(matches: readonly (Match | undefined)[]): boolean {
  const shapes = matches.flatMap((match) => match?.shapes ?? []);
  return new Set(range(POINT_AT).map((bar) => shapes.map((shape) => (shape >> bar) & 1).join(''))).size === POINT_AT;
}

/** The survey's count of places may have been a slip, so another is taken when it is typed twice. */
export function askAnyLength(
  { interview }: Sitting,
  { kind, seen }: Survey,
  topic = 'wiring',
): Promise<Readout | undefined> {
  const question = readoutQuestion(topic, kind, seen.length);
  let refusedLength: number | undefined;
  const parse = (text: string): Readout | undefined => {
    const other = parseReadout(kind, text);
    const answer = question.parse(text) ?? (other?.length === refusedLength ? other : undefined);
    refusedLength = other?.length;
    return answer;
  };
  const hint = `${question.hint} If it does not have ${seen.length}, type your answer a second time.`;
  return interview.ask({ ...question, parse, hint });
}

/** Paints a picture on a chip that the survey has set up, with the plainest writes. */
export async function show(
  sitting: Sitting,
  places: readonly Place[],
  shapeAt: (at: number) => number,
  isDownward = false,
): Promise<void> {
  const pattern = sitting.patternOf(rowsOf(places, shapeAt));
  const cells = range(sitting.chip.ramBytes);
  const writes = cells.map((cell) => frame(sitting.target.legalFrames.writeFrame(cell, [pattern(cell)])));
  await sitting.session.play(isDownward ? writes.reverse() : writes);
}

function isSound({ seen, full }: Survey, count: number, at: number): boolean {
  return seen.length !== count || seen[at]?.symbol === full;
}

function marksAt(answers: readonly (Readout | undefined)[], at: number): (Mark | undefined)[] {
  return answers.map((answer) => answer?.[at]);
}

/** A slip may add or drop a place, so the length that most answers have is taken. The first wins a tie. */
function usualLength(answers: readonly (Readout | undefined)[]): number {
  const lengths = answers.flatMap((answer) => answer?.length ?? []);
  const votes = (length: number): number => lengths.filter((each) => each === length).length;
  return lengths.reduce((best, length) => (votes(length) > votes(best) ? length : best));
}
