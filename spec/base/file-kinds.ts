import { printable } from './printable.ts';

const MIB = 2 ** 20;

/** A kind of input file. Each has a size limit, so that a device that was named by mistake is not read for ever. */
export interface FileKind {
  readonly mostBytes: number;
  /** How an error names such a file. */
  label(path: string): string;
  /** The whole message for a file that is over the limit. */
  tooLarge(path: string): string;
}

const typedFile = (noun: string): FileKind => ({
  mostBytes: MIB,
  label: (path) => `${noun} ${path}`,
  tooLarge: (path) => `cannot read ${noun} ${path}: it is not a file of at most 1 MiB`,
});

export const SCENARIO_FILE = typedFile('the scenario');
export const WIRING_FILE = typedFile('the wiring map');
export const SPEC_FILE: FileKind = {
  ...typedFile('the spec'),
  tooLarge: (path) => `${path} is not a spec: it is over 1 MiB`,
};
export const STREAM_FILE: FileKind = {
  mostBytes: 64 * MIB,
  label: (path) => printable(path, 200),
  tooLarge: (path) => `${printable(path, 200)} is over 64 MB, which is too large for a stream`,
};
/** Records and waivers. The limit is near the longest string that Node can hold. */
export const LARGE_FILE: FileKind = {
  mostBytes: 500e6,
  label: (path) => path,
  tooLarge: (path) => `cannot read ${path}: it is over 500 MB`,
};
export const FIRMWARE_FILE: FileKind = {
  mostBytes: 64 * 2 ** 20,
  label: (path) => printable(path),
  tooLarge: (path) => `${printable(path)}: over 64 MB, which is too large for AVR firmware`,
};
