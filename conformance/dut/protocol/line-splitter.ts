/** This is far above any real line, and keeps an endless one from using up the memory. */
export const LONGEST_LINE = 1 << 20;

/** Cuts arriving text into trimmed lines. A line that outgrows `LONGEST_LINE` is given at once, as `null`. */
export class LineSplitter {
  private partial = '';
  private skipping = false;

  /** What has arrived of a line that has not ended. */
  get unfinished(): string {
    return this.partial;
  }

  push(text: string): (string | null)[] {
    const lines: (string | null)[] = [];
    const pieces = text.split('\n');
    pieces.forEach((piece, at) => {
      if (!this.skipping) this.partial += piece;
      if (this.partial.length > LONGEST_LINE) {
        lines.push(null);
        this.partial = '';
        this.skipping = true;
      }
      if (at === pieces.length - 1) return;
      if (!this.skipping) lines.push(this.partial.trim());
      this.partial = '';
      this.skipping = false;
    });
    return lines;
  }
}
