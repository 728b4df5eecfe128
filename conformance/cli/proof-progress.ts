import type { Outcome, ProofStage } from '../rtl/proof/prover.ts';
import type { Property } from '../rtl/proof/questions.ts';
import { ProgressLine } from './progress-line.ts';
import type { Terminal } from './terminal.ts';

const REDRAW_MS = 250;
/** A log gets a line this often, which also keeps a CI job from being taken for hung. */
const LOG_MS = 20_000;
const OUTCOMES: Readonly<Record<Outcome['kind'], string>> = {
  proved: 'proved',
  failed: 'fails',
  stopped: 'undecided',
  undecided: 'undecided',
};

/** Shows on standard error what a proof is working on, and each property as it is decided. */
export class ProofProgress {
  private readonly terminal: Terminal;
  private readonly line: ProgressLine;
  private readonly stages = new Map<Property, string>();
  private readonly startMs = performance.now();
  private readonly timer: NodeJS.Timeout;

  constructor(terminal: Terminal, subject: string, mostSeconds: number) {
    this.terminal = terminal;
    this.line = new ProgressLine(terminal);
    const { isTTY } = terminal.stderr;
    this.timer = setInterval(
      () => {
        const doing = [...this.stages].map(([property, stage]) => `${property}: ${stage}`).join(' · ');
        const detail = `${this.seconds} of ${mostSeconds} s${doing && ` · ${doing}`}`;
        if (isTTY) this.line.draw(subject, this.seconds / (mostSeconds || 1), detail);
        else terminal.stderr.write(`${detail}\n`);
      },
      isTTY ? REDRAW_MS : LOG_MS,
    );
  }

  readonly onStage = ({ property, stage, depth }: ProofStage): void => {
    this.stages.set(property, depth === undefined ? stage : `depth ${depth}`);
  };

  readonly onOutcome = (property: Property, { kind }: Outcome): void => {
    this.stages.delete(property);
    this.line.clear();
    this.terminal.stderr.write(`${property}: ${OUTCOMES[kind]} (${this.seconds} s)\n`);
  };

  end(): void {
    clearInterval(this.timer);
    this.line.clear();
  }

  private get seconds(): number {
    return Math.round((performance.now() - this.startMs) / 1000);
  }
}
