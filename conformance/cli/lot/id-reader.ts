import { createInterface, type Interface } from 'node:readline';
import { Readable } from 'node:stream';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { fileProblem } from '../../node/file-problem.ts';
import type { Terminal } from '../terminal.ts';

const LONGEST_ID = 200;
/** A scanner may frame its text in STX and ETX or end it with a tab, and a file may start with a byte order mark. */
const PADDING = /^[\s\p{Cc}\p{Cf}]+|[\s\p{Cc}\p{Cf}]+$/gu;

/** Asks for sample ids, which a person or a scanner types, or a pipe gives, one a line. */
export class IdReader {
  private readonly isTyped: boolean;
  private readonly input: Terminal['stdin'];
  private readonly output: Terminal['stdout'];
  private readonly lines: Interface;
  private readonly waiting: string[] = [];
  private lineNumber = 0;
  private hasEnded = false;
  private failure: unknown;
  private wake = (): void => {};

  constructor(input: Terminal['stdin'], output: Terminal['stdout'], signal: AbortSignal) {
    this.isTyped = 'isTTY' in input && input.isTTY === true;
    this.input = input;
    this.output = output;
    this.lines = createInterface({ input, terminal: false, crlfDelay: Number.POSITIVE_INFINITY, signal });
    this.lines.on('line', (line) => {
      this.waiting.push(line);
      // An endless pipe must wait its turn. What is typed is read at once, for `dropTypedAhead`.
      if (!this.isTyped) this.lines.pause();
      this.wake();
    });
    this.lines.on('error', (error) => {
      this.failure = error;
      this.close();
    });
    this.lines.on('close', () => {
      this.hasEnded = true;
      this.wake();
    });
  }

  /** The next id, or undefined at the end of the input or after Ctrl-C. */
  async next(): Promise<string | undefined> {
    const prompt = `Sample id${this.isTyped ? ` (${process.platform === 'win32' ? 'Ctrl-Z' : 'Ctrl-D'} ends)` : ''}: `;
    this.output.write(prompt);
    for (let line = await this.nextLine(); line !== undefined; line = await this.nextLine()) {
      const problem = problemOf(line);
      const id = problem ? '' : line.replace(PADDING, '').normalize();
      // Nobody is there to scan it again, and going on would leave a part out unseen.
      if (problem && !this.isTyped) {
        this.output.write('\n');
        throw new InputError(`standard input, line ${this.lineNumber}: ${problem}`);
      }
      if (id !== '') {
        if (!this.isTyped) this.output.write(`${printable(id)}\n`);
        return id;
      }
      if (this.isTyped) this.output.write(problem ? `That is no id: ${problem}.\n${prompt}` : prompt);
    }
    this.output.write('\n');
    if (this.failure) throw new InputError(`cannot read standard input: ${fileProblem(this.failure)}`);
    return undefined;
  }

  /** An id that was scanned before its prompt would be given to the part that is still in the socket. */
  dropTypedAhead(): void {
    const dropped = this.isTyped ? this.waiting.splice(0).filter((line) => line.trim() !== '') : [];
    for (const line of dropped)
      this.output.write(`Ignored, as it came during a test: ${printable(line, LONGEST_ID)}\n`);
  }

  close(): void {
    this.lines.close();
    // A pipe that stays open would keep the process alive, even when paused.
    if (this.input instanceof Readable) this.input.destroy();
  }

  private async nextLine(): Promise<string | undefined> {
    while (this.waiting.length === 0 && !this.hasEnded) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        this.lines.resume();
      });
    }
    this.lineNumber++;
    return this.waiting.shift();
  }
}

function problemOf(line: string): string | undefined {
  // Bytes that are not UTF-8 all read as U+FFFD, so two parts could get one id.
  if (/\ufffd|.\0./.test(line)) return 'it is not UTF-8 text';
  return line.trim().length > LONGEST_ID ? `it has over ${LONGEST_ID} characters` : undefined;
}
