import { type Command, InvalidArgumentError } from 'commander';
import type { Labels } from '../../../reports/record/base-record.ts';

export const FORMATS = ['json', 'junit', 'html', 'markdown'] as const;
export type Format = (typeof FORMATS)[number];

export const LABELS = ['vendor', 'part', 'lot', 'sample', 'operator'] as const;

/** What commander makes of the options that `addReportOptions` adds. */
export interface ReportOptions extends Labels, Readonly<Partial<Record<Format, string>>> {
  readonly lang?: 'en' | 'zh';
  readonly strict?: boolean;
  readonly requireComplete?: boolean;
  readonly baseline?: string;
  readonly waivers?: string;
}

/** The options of every command that judges something. */
export function addReportOptions(command: Command): Command {
  addBaselineOption(addRenderOptions(command))
    .option('--strict', 'let warnings fail too')
    .option('--vendor <text>', 'who made the part, for the record')
    .option('--part <text>', 'its part number or marking')
    .option('--lot <text>', 'its lot or date code')
    .option('--operator <text>', 'who ran the test');
  // A command that takes several samples has a --sample of its own.
  if (command.options.some(({ long }) => long === '--sample')) return command;
  return command.option('--sample <text>', "the sample's name");
}

/** The options that also apply to records already saved. */
export function addRenderOptions(command: Command): Command {
  return command
    .option('--json <file>', 'write the record; - is standard output')
    .option('--junit <file>', 'write JUnit XML')
    .option('--html <file>', 'write a self-contained HTML report')
    .option('--markdown <file>', 'write Markdown for a job summary or pull request')
    .option('--lang <en|zh>', 'the language of the HTML and Markdown reports (default: en)', parseLanguage)
    .option('--waivers <file>', 'accept the known failures that this file names')
    .option('--require-complete', 'exit 3 where a run passes with required rules untested');
}

export function addBaselineOption(command: Command): Command {
  return command.option('--baseline <record>', 'list what changed since this record; only a regression is exit 1');
}

function parseLanguage(tag: string): ReportOptions['lang'] {
  if (/^en([-_]\w+)?$/i.test(tag)) return 'en';
  if (/^zh([-_]hans)?([-_](cn|sg))?$/i.test(tag)) return 'zh';
  throw new InvalidArgumentError('Use en for English or zh for Simplified Chinese.');
}
