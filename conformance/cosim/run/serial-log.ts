const KEPT_BYTES = 1 << 16;
const UNREAD_BYTES = 1 << 20;

/** What the firmware sends on its serial port. */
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
    return Buffer.from(this.start).toString();
  }

  /** What has come since the last call. */
  take(): string {
    return Buffer.from(this.unread.splice(0)).toString();
  }

  /** The lines that have been ended since the last call, without the empty ones. */
  takeLines(): string[] {
    const end = this.start.includes(0x0a) ? this.unread.lastIndexOf(0x0a) + 1 : this.unread.length;
    const lines = Buffer.from(this.unread.splice(0, end))
      .toString()
      .split(/[\r\n]/);
    return lines.map((line) => line.trim()).filter((line) => line !== '');
  }
}
