/** The command line's view of its process, so that tests can run a command in memory. */
export interface Terminal {
  readonly stdin: NodeJS.ReadableStream;
  readonly stdout: NodeJS.WritableStream & { readonly isTTY?: boolean };
  readonly stderr: NodeJS.WritableStream & { readonly isTTY?: boolean; readonly columns?: number };
  /** Takes over Ctrl-C and SIGTERM, which then abort the signal instead of ending the process. */
  catchInterrupt(): AbortSignal;
}

export const EXIT = { pass: 0, fail: 1, usage: 2, noVerdict: 3 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export function wantsColour(stream: Terminal['stdout']): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR;
}
