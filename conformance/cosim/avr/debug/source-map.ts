import type { SourceLocation } from '../../../../reports/record/driver-record.ts';
import type { CodeSpan, Sections } from './code-spans.ts';
import { dwarfSpans } from './dwarf.ts';
import { stabsLines } from './stabs.ts';

/** The Arduino core, the libraries that come with it, and avr-libc are not the driver's own source. */
const PLATFORM_FILE =
  /\/cores\/|\/libraries\/(Wire|SPI)\/|\/variants\/|\/avr\/include\/|\/lib\/gcc\/|\/avr-libc|\/libgcc\//;

/** Gives the lines of the code at a byte address, innermost first. */
export type SourceMap = (address: number) => SourceLocation[];

/** Gives nothing for a program with no lines of its own. Damaged debug data counts as none, since the code still runs. */
export function sourceMapOf(sections: Sections): SourceMap | undefined {
  const { lines, inlinedCalls } = unlessDamaged(() => dwarfSpans(sections)) ?? { lines: [], inlinedCalls: [] };
  const all = [...lines, ...(unlessDamaged(() => stabsLines(sections)) ?? [])];
  const isOwn = ({ file, line }: SourceLocation): boolean => file !== '' && line > 0 && !PLATFORM_FILE.test(file);
  if (!all.some(isOwn)) return undefined;
  return (address) => {
    const holds = ({ start, end }: CodeSpan): boolean => start <= address && address < end;
    const spans = [...all.filter(holds).slice(-1), ...inlinedCalls.filter(holds).reverse()];
    return spans.filter(isOwn).map(({ file, line }) => ({ file, line }));
  };
}

function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
