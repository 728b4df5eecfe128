import type { Sitting } from '../sitting.ts';
import type { DisplayModule } from './display-module.ts';
import { type Readout, UNKNOWN } from './readout.ts';
import { readoutQuestion } from './readout-question.ts';

const MOST_READINGS = 3;

/**
 * Asks what the module shows. An answer that `isLikely` is taken at once, and any other only when it has been given
 * twice. Undefined when the person cannot tell, or no two answers agree.
 */
export async function askToAgree(
  { interview }: Sitting,
  { kind, places }: DisplayModule,
  topic: string,
  isLikely: (answer: Readout) => boolean,
): Promise<Readout | undefined> {
  const earlier: string[] = [];
  while (earlier.length < MOST_READINGS) {
    const answer = await interview.ask(readoutQuestion(topic, kind, places.length, earlier.length > 0));
    if (!answer || isLikely(answer)) return answer;
    const judged = JSON.stringify(answer.map((mark, at) => (places[at]?.length ? mark : UNKNOWN)));
    if (earlier.includes(judged)) return answer;
    earlier.push(judged);
  }
  return undefined;
}
