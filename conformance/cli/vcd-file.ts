import { closeSync, openSync, writeFileSync } from 'node:fs';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { fileProblem } from '../node/file-problem.ts';
import { fileIdentity, openDestination, STANDARD_OUTPUT } from './report-output/destination.ts';
import { FORMATS, type ReportOptions } from './report-output/options.ts';
import type { Terminal } from './terminal.ts';

export interface VcdFile {
  /** It never throws, so that a full disk does not cost the verdict. */
  write(text: string): void;
  /** Gives what went wrong, if anything did. */
  close(): string | undefined;
}

/** Refuses a path that cannot be written or that the run uses. The file is left alone until the first write. */
export async function openVcdFile(
  path: string,
  inputs: readonly (string | undefined)[],
  options: ReportOptions,
  terminal: Terminal,
): Promise<VcdFile> {
  const { identity } = await openDestination('--vcd', path, terminal);
  if (identity === STANDARD_OUTPUT) throw new InputError('--vcd needs a file');
  for (const other of [...inputs, options.baseline, options.waivers, ...FORMATS.map((format) => options[format])]) {
    if (other === undefined || (await fileIdentity(other)) !== identity) continue;
    throw new InputError(`--vcd would overwrite ${other}, which this run uses`);
  }
  let descriptor: number | undefined;
  let problem: string | undefined;
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      problem ??= printable(`--vcd: cannot write ${path}: ${fileProblem(error)}`);
    }
  };
  return {
    write: (text) =>
      attempt(() => {
        descriptor ??= openSync(path, 'w');
        if (problem === undefined) writeFileSync(descriptor, text);
      }),
    close() {
      if (descriptor === undefined) problem ??= `--vcd: no bus was found, so ${printable(path)} was not written`;
      attempt(() => descriptor !== undefined && closeSync(descriptor));
      return problem;
    },
  };
}
