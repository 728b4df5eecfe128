const MOST_CHARACTERS = 2000;
const MOST_LINES = 20;

/** Keeps the last lines of a device's output, which may never stop growing. */
export class OutputTail {
  private kept = '';

  add(text: string): void {
    this.kept = (this.kept + text).slice(-MOST_CHARACTERS);
  }

  get text(): string {
    return this.kept.trimEnd().split(/\r?\n/).slice(-MOST_LINES).join('\n');
  }
}
