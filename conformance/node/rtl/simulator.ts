import { dirname } from 'node:path';
import { InputError } from '../../../spec/base/input-error.ts';
import type { Port, RtlDesign } from '../../rtl/top/design.ts';

const MOST_LINES = 12;

export interface BuildJob {
  readonly design: RtlDesign;
  /** An empty folder that is removed afterwards. */
  readonly folder: string;
  readonly signal: AbortSignal | undefined;
}

/** A design that a simulator has accepted. */
export interface ReadDesign {
  readonly ports: readonly Port[];
  /** Compiles it with these files round it, and gives the command that runs the simulation. */
  build(bench: readonly string[]): Promise<readonly [string, ...string[]]>;
}

export interface Simulator {
  readonly name: 'icarus' | 'verilator';
  readonly title: string;
  isInstalled(signal?: AbortSignal): Promise<boolean>;
  read(job: BuildJob): Promise<ReadDesign>;
}

/** A design that one simulator refuses. The other may take it. */
export class BuildError extends InputError {
  constructor({ title }: Pick<Simulator, 'title'>, output: string) {
    const lines = output.split('\n').filter((line) => line.trim() !== '');
    const errors = lines.filter((line) => /error|sorry|not found|no such|unable/i.test(line));
    const shown = (errors.length > 0 ? errors : lines).slice(0, MOST_LINES);
    super([`${title} cannot build the design:`, ...shown.map((line) => `  ${line}`)].join('\n'));
  }
}

/** An `include` is looked for beside every source. */
export function includeArguments({ files }: RtlDesign): string[] {
  return [...new Set(files.map(dirname))].map((folder) => `-I${folder}`);
}
