const KEPT_BYTES = 1 << 16;
const UNREAD_BYTES = 1 << 20;
const UTF_8 = new TextDecoder('utf-8', { ignoreBOM: true });
const decode = (bytes: readonly number[]): string => UTF_8.decode(Uint8Array.from(bytes));

/** What a driver prints. The start is kept for the record, and the latest part for scenarios and the key sweep. */
export class SerialLog {
  capped = false;
  private readonly start: number[] = [];
  private unread: number[] = [];

  push(byte: number): void {
    if (this.start.length < KEPT_BYTES) this.start.push(byte);
    else this.capped = true;
    if (this.unread.length === 2 * UNREAD_BYTES) this.unread = this.unread.slice(UNREAD_BYTES);
    this.unread.push(byte);
  }

  get text(): string {
    return decode(this.start);
  }

  /** Gives what has come since the last call. */
  take(): string {
    return decode(this.unread.splice(0));
  }

  /** Gives the whole lines since the last call, but no empty ones. Output with no line ends counts as one line. */
  takeLines(): string[] {
    const end = this.start.includes(0x0a) ? this.unread.lastIndexOf(0x0a) + 1 : this.unread.length;
    const lines = decode(this.unread.splice(0, end)).split(/[\r\n]/);
    return lines.map((line) => line.trim()).filter((line) => line !== '');
  }
}
