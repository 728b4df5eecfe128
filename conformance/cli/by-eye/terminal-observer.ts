import { createInterface, type Interface } from 'node:readline';
import { printable } from '../../../spec/base/printable.ts';
import type { Observer } from '../../by-eye/interview.ts';

const PROMPT = '> ';

/** The person at a terminal, or a program at the other end of a pipe. The terminal itself echoes and edits the line. */
export class TerminalObserver implements Observer {
  private readonly output: NodeJS.WritableStream;
  private readonly isTyped: boolean;
  private readonly reader: Interface;
  private readonly lines: string[] = [];
  private hasEnded = false;
  /** Set while an answer is awaited. */
  private wake: (() => void) | undefined;

  constructor(input: NodeJS.ReadableStream & { isTTY?: boolean }, output: NodeJS.WritableStream, signal: AbortSignal) {
    this.output = output;
    this.isTyped = input.isTTY === true;
    this.reader = createInterface({ input, terminal: false, crlfDelay: Number.POSITIVE_INFINITY, signal });
    this.reader.on('line', (line) => {
      // What a person types before the question is there cannot be about its picture.
      if (this.wake || !this.isTyped) this.lines.push(line);
      this.wake?.();
    });
    const end = (): void => {
      this.hasEnded = true;
      this.wake?.();
    };
    this.reader.on('close', end).on('error', end);
  }

  tell(lines: readonly string[]): void {
    const text = lines.map((line) => `${printable(line)}\n`).join('');
    this.output.write(this.wake ? `\n${text}${PROMPT}` : text);
  }

  async answer(): Promise<string | undefined> {
    this.output.write(PROMPT);
    if (this.lines.length === 0 && !this.hasEnded) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    this.wake = undefined;
    const line = this.lines.shift();
    if (!this.isTyped || line === undefined) this.output.write(`${printable(line ?? '', 80)}\n`);
    return line;
  }

  close(): void {
    this.reader.close();
  }
}
