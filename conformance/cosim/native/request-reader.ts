import { type BadLine, type PinRequest, parseRequest } from './requests.ts';

/** A running program that speaks the pin protocol. */
export interface DriverProcess {
  /** Waits for more of its output, or for its end. */
  read(): Promise<string | ProcessEnd>;
  write(text: string): void;
  /** Ends it and all that it started. */
  close(): Promise<void>;
}

export interface ProcessEnd {
  /** `silent`: it wrote nothing for too long. `interrupted`: the user ended the run. */
  readonly kind: 'exit' | 'signal' | 'silent' | 'interrupted';
  /** The exit code, the signal's name, or the seconds of silence. */
  readonly value: number | string;
  /** The end of its standard error. */
  readonly stderr: string;
}

const LONGEST_LINE = 1 << 20;
/** A driver sends the same few short lines over and over, so each is parsed once. */
const MOST_CACHED = 4096;
const LONGEST_CACHED = 24;

/** Turns a process's output into requests. */
export class RequestReader {
  private lines: string[] = [];
  private at = 0;
  private partial = '';
  private end: ProcessEnd | undefined;
  private readonly cache = new Map<string, PinRequest | BadLine>();
  private readonly process: DriverProcess;

  constructor(process: DriverProcess) {
    this.process = process;
  }

  /** The next request that has arrived. With none, call `fill`. */
  next(): PinRequest | BadLine | undefined {
    if (this.at === this.lines.length) return undefined;
    const line = this.lines[this.at++] as string;
    return this.cache.get(line) ?? this.parse(line);
  }

  /** Waits for more output. Once every line has been taken, it gives how the process ended. */
  async fill(): Promise<ProcessEnd | undefined> {
    if (this.end) return this.end;
    const piece = await this.process.read();
    this.at = 0;
    if (typeof piece === 'string') {
      this.lines = (this.partial + piece).split('\n');
      this.partial = this.lines.pop() as string;
      if (this.partial.length > LONGEST_LINE) this.lines.push(`too-long ${this.partial.slice(0, 80)}`);
      return undefined;
    }
    this.end = piece;
    // A process that was killed may have written only half of its last line.
    this.lines = piece.kind === 'exit' && piece.value === 0 ? [this.partial] : [];
    return undefined;
  }

  private parse(line: string): PinRequest | BadLine {
    const request = parseRequest(line);
    if (this.cache.size === MOST_CACHED) this.cache.clear();
    if (line.length <= LONGEST_CACHED) this.cache.set(line, request);
    return request;
  }
}
