import intelHex from 'nrf-intel-hex';
import { InputError } from '../../../../spec/base/input-error.ts';
import { printable } from '../../../../spec/base/printable.ts';

/** Bytes at an address of avr-gcc's one address space, where the EEPROM starts at 0x810000. */
export type Block = readonly [address: number, bytes: Uint8Array];

// The package is CommonJS, but its types describe an ES module.
const MemoryMap = intelHex as unknown as typeof intelHex.default;

/** Reads Intel HEX. Blank lines, and spaces round a record, are allowed. */
export function readHex(text: string): Block[] {
  const records = text
    .split(/\r\n|\r|\n/)
    .map((content, index) => ({ content: content.trim(), line: index + 1 }))
    // DOS tools end a file with Ctrl-Z.
    .filter(({ content }) => content !== '' && content !== '\x1a');
  for (const { content, line } of records) {
    if (!/^:[0-9a-f]{10,520}$/i.test(content) || content.length % 2 === 0) {
      throw new InputError(`line ${line} is not a whole Intel HEX record: "${printable(content, 50)}"`);
    }
  }
  try {
    return [...MemoryMap.fromHex(records.map(({ content }) => content).join('\n'))];
  } catch (error) {
    const reason = (error as Error).message
      .replace(/ \(:[0-9a-f]*\)/i, '')
      .replace(/\brecord (\d+)/i, (_, number) => `line ${records[Number(number) - 1]?.line}`)
      .replace('No EOF record at end of file', 'it has no end-of-file record, so it was probably cut short');
    throw new InputError(`damaged Intel HEX: ${reason}`);
  }
}
