import type { SourceLocation } from '../../../reports/record/driver-record.ts';
import type { BuildFailure } from '../../cosim/native/judge-native.ts';

/** A driver's source, as the command line names it. */
export interface DriverSources {
  /** The first file is the entry. */
  readonly files: readonly string[];
  /** The id of a platform. Default: found from the imports or includes. */
  readonly platform?: string | undefined;
  readonly includeFolders: readonly string[];
  /** Each is `NAME` or `NAME=VALUE`. */
  readonly defines: readonly string[];
  /** The program's own arguments. */
  readonly args: readonly string[];
  readonly signal?: AbortSignal | undefined;
}

/** A driver that is ready to be started, any number of times, as a process that speaks the pin protocol. */
export interface Launch {
  /** Such as "MicroPython". */
  readonly platform: string;
  /** Such as "Python" or "C++". */
  readonly language: string;
  readonly command: readonly string[];
  /** These are added to the environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** The types that the source uses which are wider in this build than on the board. */
  readonly widerTypes?: readonly ('int' | 'long')[];
  /** With a failure, the command is never run. */
  readonly failure?: BuildFailure | undefined;
  /**
   * Resolves the stack frames that the program gave as `0x` addresses. Each gives its lines in the driver's own source,
   * innermost first: several where calls were inlined, and none for a shim or a system library.
   */
  symbolise?(addresses: readonly string[]): ReadonlyMap<string, readonly SourceLocation[]>;
  /** Removes what the build left. */
  dispose?(): void;
}
