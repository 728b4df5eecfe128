import type { FileKind } from '../../../spec/base/file-kinds.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { decodeText } from '../../../spec/base/text-encoding.ts';
import { builtinIds } from '../../../spec/builtin.ts';
import { sourceOf } from '../../capture/in-memory.ts';
import { looksLikeLog } from '../../capture/log/read-log.ts';
import type { Source } from '../../capture/source.ts';
import { isElf } from '../../cosim/avr/image/elf.ts';

/** A larger capture is read piece by piece, which is slower but takes no memory. */
const LARGEST_IN_MEMORY = 256 * 2 ** 20;
const HEAD_BYTES = 4096;

// Only a worker has this.
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Tells what a file is by its start or, for a damaged one, by its name. The readers of captures explain the rest. */
export async function kindOf(file: File): Promise<'capture' | 'firmware' | 'records' | 'wiring'> {
  const bytes = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const head = new TextDecoder().decode(bytes).replace(/[\0\uFFFD]/g, '');
  if (isElf(bytes) || /^\s*:[0-9a-f]{8}/i.test(head)) return 'firmware';
  if (/\.(i?hex|elf)$/i.test(file.name)) return looksLikeLog(head.split(/\r\n?|\n/)) ? 'capture' : 'firmware';
  if (/^\s*\{\s*"(digits|segments|points|\$comment)"/.test(head)) return 'wiring';
  return /^\s*(\[\s*)?\{\s*"/.test(head) || /\.json$/i.test(file.name) ? 'records' : 'capture';
}

/** The first built-in chip in a file's name. */
export function chipInName({ name }: File): string | undefined {
  const longestFirst = builtinIds().sort((one, other) => other.length - one.length);
  return name.toLowerCase().match(longestFirst.join('|'))?.[0];
}

export async function bytesOf(file: File, kind: FileKind): Promise<Uint8Array> {
  if (file.size > kind.mostBytes) throw new InputError(kind.tooLarge(file.name));
  return new Uint8Array(await file.arrayBuffer());
}

export async function textOfFile(file: File, kind: FileKind): Promise<string> {
  return decodeText(await bytesOf(file, kind));
}

/** `onRead` is told how far into the file each read goes, from 0 to 1. */
export async function openSource(file: File, onRead: (share: number) => void): Promise<Source> {
  const whole = file.size <= LARGEST_IN_MEMORY ? new Uint8Array(await file.arrayBuffer()) : undefined;
  const read = (target: Uint8Array, start: number): number => {
    const end = start + target.length;
    target.set(
      whole?.subarray(start, end) ?? new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(start, end))),
    );
    onRead(start / file.size);
    return target.length;
  };
  return sourceOf(file.name, { size: file.size, read });
}
