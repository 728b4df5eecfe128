import { say } from '../../reports/messages/message.ts';
import type { ByEyeAnswer } from '../../reports/record/by-eye-summary.ts';
import { plainPunctuation } from '../../spec/base/punctuation.ts';
import { LinkError } from '../dut/dut.ts';

/** Questions that are asked again count too. */
export const MOST_QUESTIONS = 25;
/** So that a program which sends only nonsense cannot keep a run going for ever. */
const MOST_REFUSALS = 20;
const CANNOT_TELL = /^(\?+|skip|can'?t tell|cannot tell)$/;
const LONGEST_ANSWER_KEPT = 80;

/** The person at the bench. */
export interface Observer {
  tell(lines: readonly string[]): void;
  /** Gives the next line that the person types, or undefined when there will be no more. */
  answer(): Promise<string | undefined>;
}

export interface Question<Answer> {
  readonly topic: string;
  readonly lines: readonly string[];
  /** Takes the answer in lower case. Undefined refuses it, which costs no question. */
  parse(text: string): Answer | undefined;
  /** What to say after a refusal. */
  readonly hint: string;
}

/** Puts questions to the observer, counts them and keeps the answers. */
export class Interview {
  readonly answers: ByEyeAnswer[] = [];
  readonly observer: Observer;

  constructor(observer: Observer) {
    this.observer = observer;
  }

  get questionsLeft(): number {
    return MOST_QUESTIONS - this.answers.length;
  }

  /** Undefined when the person cannot tell, or no question is left. */
  async ask<Answer>({ topic, lines, parse, hint }: Question<Answer>): Promise<Answer | undefined> {
    if (this.questionsLeft === 0) return undefined;
    const number = `${this.answers.length + 1}.`.padEnd(4);
    this.observer.tell(['', ...lines.map((line, at) => (at === 0 ? number : '    ') + line)]);
    for (let refusals = 0; refusals < MOST_REFUSALS; refusals++) {
      const typed = await this.observer.answer();
      if (typed === undefined) throw new LinkError(say('by-eye.answers-ended'));
      const text = plainPunctuation(typed.normalize('NFKC')).trim().toLowerCase();
      const answer = text === '' || CANNOT_TELL.test(text) ? undefined : parse(text);
      if (answer !== undefined || CANNOT_TELL.test(text)) {
        this.answers.push({ topic, answer: text.slice(0, LONGEST_ANSWER_KEPT) });
        return answer;
      }
      this.observer.tell([`    ${hint} Type ? if you cannot tell.`]);
    }
    throw new LinkError(say('by-eye.answers-unusable', { count: MOST_REFUSALS }));
  }
}

/** Parses an answer that is one of these words, or the first letter of one. */
export function oneOf<Word extends string>(...words: Word[]): (text: string) => Word | undefined {
  return (text) => words.find((word) => word === text || word[0] === text);
}
