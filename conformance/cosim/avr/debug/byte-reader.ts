const UTF_8 = new TextDecoder();

/** Reads the little-endian fields of debug data in turn. Reading past the end throws a `RangeError`. */
export class ByteReader {
  at: number;
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array = new Uint8Array(), at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  /** A reader for the next bytes, which this one then skips. */
  take(length: number): ByteReader {
    if (length < 0 || this.at + length > this.bytes.length) throw new RangeError('the debug data is cut short');
    this.at += length;
    return new ByteReader(this.bytes.subarray(this.at - length, this.at));
  }

  unsigned(length: number): number {
    return this.take(length).bytes.reduceRight((value, byte) => value * 256 + byte, 0);
  }

  leb128(isSigned = false): number {
    for (let [value, scale] = [0, 1]; ; ) {
      const byte = this.unsigned(1);
      value += (byte & 0x7f) * scale;
      scale *= 128;
      if (byte < 0x80) return isSigned && byte & 0x40 ? value - scale : value;
    }
  }

  string(): string {
    const text = UTF_8.decode(this.take(this.bytes.indexOf(0, this.at) - this.at).bytes);
    this.at++;
    return text;
  }
}
