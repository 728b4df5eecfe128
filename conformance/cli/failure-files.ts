import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Command } from 'commander';
import { type Message, say } from '../../reports/messages/message.ts';
import type { FaultName } from '../../reports/record/base-record.ts';
import type { ChipFinding, ChipRecord } from '../../reports/record/chip-record.ts';
import { finishRecord, reopenRecord } from '../../reports/record/draft.ts';
import { printable } from '../../spec/base/printable.ts';
import { shellCommand } from '../../spec/base/shell-quote.ts';
import type { SavedStream } from '../chip/stimulus/stimulus.ts';
import type { Simulation } from '../node/rtl/simulation.ts';
import { type DeviceOptions, deviceWords } from './device-options.ts';
import { simulationWords } from './rtl-options.ts';
import { chipComment, STREAM_SUFFIX } from './stream-files.ts';

/** An intermittent fault is replayed often enough to expect this many failures, so it is missed under once in 100. */
const EXPECTED_FAILURES = 5;

export interface FailureOptions extends DeviceOptions {
  /** The folder, or false for `--no-failures`. */
  readonly failures?: string | false;
  readonly corpus?: string;
}

export function addFailureOptions(command: Command): Command {
  return command
    .option('--failures <folder>', 'where to save each counterexample', 'failures')
    .option('--no-failures', 'save none');
}

/**
 * Saves each counterexample, and gives its finding the command that replays it. `chip` is the argument as typed.
 * Where no file can be written, the command carries the stream itself. A simulation's waveform goes beside each file.
 */
export async function withReplays(
  record: ChipRecord,
  chip: string,
  options: FailureOptions,
  simulation?: Simulation,
): Promise<ChipRecord> {
  const findings: ChipFinding[] = [];
  const waveforms: Message[] = [];
  const where = simulation ? simulationWords(simulation) : [];
  for (const finding of record.findings) {
    const file = finding.stream === undefined ? undefined : await save(record, finding, options);
    const words = file === undefined ? undefined : replayWords(record, finding, [chip, file], options);
    findings.push(words ? { ...finding, replay: shellCommand([...words, ...where], process.platform) } : finding);
    const path = options.failures && join(options.failures, `${stemOf(record.chip, finding)}.vcd`);
    if (path && (await simulation?.saveFinding(finding, path)))
      waveforms.push(say('device.waveform-saved', { rule: finding.rule, path }));
  }
  if (waveforms.length === 0) return { ...record, findings };
  const draft = reopenRecord({ ...record, findings });
  return finishRecord({ ...draft, caveats: [...waveforms, ...draft.caveats] });
}

/** A fault that its saved stream finds first can get another signature, which no waiver or baseline would match. */
export function acceptedLast(
  corpus: readonly SavedStream[],
  chip: string,
  accepted: readonly FaultName[],
): SavedStream[] {
  const files = new Set(accepted.map((fault) => stemOf(chip, fault) + STREAM_SUFFIX));
  return corpus.map((saved) => ({ ...saved, goesLast: files.has(basename(saved.name)) }));
}

function stemOf(chip: string, { rule, signature }: FaultName): string {
  return `${chip}-${rule}-${signature}`.replace(/[^\w.-]/g, '_');
}

async function save(record: ChipRecord, finding: ChipFinding, { failures, corpus }: FailureOptions): Promise<string> {
  const { rule, message, stream = '' } = finding;
  if (!failures) return stream;
  const path = join(failures, stemOf(record.chip, finding) + STREAM_SUFFIX);
  try {
    await mkdir(failures, { recursive: true });
    const twin = corpus === undefined ? undefined : await savedAlready(path, stream);
    if (twin) return twin;
    await writeFile(path, [chipComment(record.chip), `# ${printable(`${rule}: ${message}`)}`, stream, ''].join('\n'));
    return path;
  } catch {
    return stream;
  }
}

/**
 * A saved stream can find its fault again under another signature. A second file of it would keep that signature alive
 * by running first after the other has been waived.
 */
async function savedAlready(path: string, stream: string): Promise<string | undefined> {
  const sameRule = basename(path).replace(/[^-]*$/, '');
  for (const name of await readdir(dirname(path))) {
    const other = join(dirname(path), name);
    const isTwin = name.startsWith(sameRule) && name.endsWith(STREAM_SUFFIX) && other !== path;
    if (isTwin && (await readFile(other, 'utf8')).endsWith(`\n${stream}\n`)) return other;
  }
  return undefined;
}

function replayWords(
  { device, against }: ChipRecord,
  { golden, reproduced: { failures, runs } = { failures: 1, runs: 1 } }: ChipFinding,
  [chip, file]: readonly [string, string],
  options: DeviceOptions,
): string[] {
  const where = deviceWords(device?.address, options);
  if (golden)
    return ['segcheck', 'compare', chip, ...where, '--against', against?.address ?? 'emulator', '--stream', file];
  const repeat = Math.ceil((EXPECTED_FAILURES * runs) / Math.max(1, failures));
  return ['segcheck', 'replay', chip, file, ...where, ...(failures < runs ? ['--repeat', `${repeat}`] : [])];
}
