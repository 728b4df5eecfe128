import { printable } from '../../spec/base/printable.ts';
import type { Progress } from '../chip/options.ts';
import type { Terminal } from './terminal.ts';

const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that shows how a long run is going. It writes nothing to a pipe. */
export class ProgressLine {
  private readonly stderr: Terminal['stderr'];
  private drawnMs = Number.NEGATIVE_INFINITY;

  constructor({ stderr }: Terminal) {
    this.stderr = stderr;
  }

  show(subject: string, { phase, benchSeconds, budgetSeconds, failures }: Progress): void {
    const spent = `${Math.round(benchSeconds)}${benchSeconds > budgetSeconds ? '' : ` of ${budgetSeconds}`} s of bench time`;
    this.draw(
      subject,
      benchSeconds / budgetSeconds,
      [spent, phase, ...(failures > 0 ? [`${failures} failed`] : [])].join(' · '),
    );
  }

  draw(subject: string, fraction: number, detail: string): void {
    if (!this.stderr.isTTY || performance.now() - this.drawnMs < REDRAW_MS) return;
    this.drawnMs = performance.now();
    const bar = '█'.repeat(Math.round(Math.min(1, fraction) * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    this.stderr.write(CLEAR_LINE + printable(`${subject} ${bar} ${detail}`).slice(0, (this.stderr.columns || 80) - 1));
  }

  clear(): void {
    if (Number.isFinite(this.drawnMs)) this.stderr.write(CLEAR_LINE);
  }
}
