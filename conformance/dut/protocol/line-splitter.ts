/** This is far above any real line, and keeps an endless one from using up the memory. */
export const LONGEST_LINE = 1 << 20;

/** Cuts arriving text into trimmed lines. A line that outgrows `LONGEST_LINE` is given at once, as `null`. */
export class LineSplitter {
  /** What has arrived of a line that has not ended. */
  unfinished = '';
  private skipping = false;

  push(text: string): (string | null)[] {
    const lines: (string | null)[] = [];
    const pieces = text.split('\n');
    pieces.forEach((piece, at) => {
      if (!this.skipping) this.unfinished += piece;
      if (this.unfinished.length > LONGEST_LINE) {
        lines.push(null);
        this.unfinished = '';
        this.skipping = true;
      }
      if (at === pieces.length - 1) return;
      if (!this.skipping) lines.push(this.unfinished.trim());
      this.unfinished = '';
      this.skipping = false;
    });
    return lines;
  }
}
