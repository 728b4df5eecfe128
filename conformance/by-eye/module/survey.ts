import type { Stream } from '../../../spec/bus/stream.ts';
import { hasResponse } from '../../fixture/host/self-test/presence.ts';
import type { Question } from '../interview.ts';
import type { Sitting } from '../sitting.ts';
import { darkSymbol, isNumeral, type ModuleKind, parseReadout, type Readout, UNKNOWN } from './readout.ts';
import { readoutQuestion } from './readout-question.ts';

const TOPIC = 'all-lit';

/** What the module shows with every LED switched on. */
export interface Survey {
  readonly kind: ModuleKind;
  /** The layout in which it was lit. */
  readonly view: number;
  readonly stream: Stream;
  readonly seen: Readout;
  /** What a whole place shows: 8, or the number of columns. */
  readonly full: string;
  /** The places that were read twice as less than that. */
  readonly lacking: readonly number[];
}

const FIRST_QUESTION: Question<Readout | 'matrix'> = {
  topic: TOPIC,
  lines: [
    'Every LED should be lit now. What does the display show? Look out for a missing bar (segment).',
    'Type all its digits from the left, such as 8888. Leave out points, lamps and icons.',
    'Type _ for a dark digit, # for a shape that is no numeral, and "dark" if nothing is lit.',
    'If it is a matrix of dots with no digits, type m.',
  ],
  hint: 'Type one character for each digit, such as 8888, or m for a matrix.',
  parse: (text) => (text === 'm' || text === 'matrix' ? 'matrix' : parseReadout('digits', text)),
};

/**
 * Lights everything in the first of these layouts, or in another if that lights more of the module. Undefined when
 * nothing lights, or the person cannot tell.
 */
export async function surveyModule(
  sitting: Sitting,
  [view = 0, ...others]: readonly number[],
): Promise<Survey | undefined> {
  const first = await look(sitting, view, false);
  if (first?.lacking.length === 0) return first;
  const second = await look(sitting, view, true, first?.kind);
  if (!second || second.seen.every(({ symbol }) => symbol === darkSymbol(second.kind))) return undefined;
  if (second.lacking.length === 0) return second;
  for (const other of others) {
    const survey = await look(sitting, other, true, second.kind);
    if (survey?.lacking.length === 0 && survey.seen.length >= second.seen.length) return survey;
  }
  const isRepeated = String(first?.lacking) === String(second.lacking) && others.length === 0;
  const last = isRepeated ? second : await look(sitting, view, true, second.kind);
  return last && { ...last, lacking: last.lacking.filter((place) => second.lacking.includes(place)) };
}

async function look(
  sitting: Sitting,
  view: number,
  isRepeat: boolean,
  known?: ModuleKind,
): Promise<Survey | undefined> {
  const { session, interview } = sitting;
  const stream = sitting.begin(view).fillSingly(() => 0xff).requests;
  if (hasResponse(await session.play(stream))) sitting.results.hasAnswered = true;
  const lines = isRepeat ? ['Please look again.', ...FIRST_QUESTION.lines] : FIRST_QUESTION.lines;
  const answer = known === 'matrix' ? known : await interview.ask({ ...FIRST_QUESTION, lines });
  const kind = answer === 'matrix' ? answer : 'digits';
  const marks = answer === 'matrix' ? await interview.ask(readoutQuestion(TOPIC, kind, undefined)) : answer;
  if (!marks) return undefined;
  const seen = marks.map(({ symbol }) => ({ symbol }));
  const full = kind === 'digits' ? '8' : String(usualCount(seen));
  const lacking = seen.flatMap(({ symbol }, at) => (symbol === full || symbol === UNKNOWN ? [] : [at]));
  return { kind, view, stream, seen, full, lacking };
}

/** The count that most rows have, or the highest of those that tie. */
function usualCount(seen: Readout): number {
  const counts = seen.filter(isNumeral).map(({ symbol }) => Number(symbol));
  const rowsWith = (count: number): number => counts.filter((each) => each === count).length;
  return counts.filter(Boolean).sort((a, b) => rowsWith(b) - rowsWith(a) || b - a)[0] ?? 1;
}
