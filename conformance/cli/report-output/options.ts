import { type Command, InvalidArgumentError } from 'commander';
import type { Labels } from '../../../reports/record/base-record.ts';
import { wholeNumber } from '../numbers.ts';

export const FORMATS = ['json', 'junit', 'html', 'markdown', 'certificate', 'csv'] as const;
export type Format = (typeof FORMATS)[number];

export const LABELS = ['vendor', 'part', 'lot', 'sample', 'operator', 'customer', 'lotSize', 'temperature'] as const;

/** What commander makes of the options that `addReportOptions` adds. */
export interface ReportOptions extends Labels, Readonly<Partial<Record<Format, string>>> {
  readonly lang?: 'en' | 'zh';
  readonly strict?: boolean;
  readonly requireComplete?: boolean;
  readonly baseline?: string;
  readonly waivers?: string;
  readonly sign?: string;
  readonly certificateNumber?: string;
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
    .option('--lang <en|zh>', 'the language of HTML, Markdown and certificates (default: en)', parseLanguage)
    .option('--sign <key>', 'sign each report with this SSH key, into FILE.sig')
    .option('--waivers <file>', 'accept the known failures that this file names')
    .option('--require-complete', 'exit 3 where a run passes with required rules untested');
}

/** The options of the commands that report on lots. */
export function addLotOptions(command: Command): Command {
  return command
    .option('--certificate <file>', "write the lot's one-page certificate, as HTML")
    .option('--csv <file>', 'write a row for each sample')
    .option('--certificate-number <text>', "its number (default: from the date and the lot's hash)")
    .option('--customer <text>', 'whom the certificate is for')
    .option('--lot-size <n>', 'how many parts the lot has, tested or not', (text) => `${wholeNumber(1)(text)}`)
    .option('--temperature <text>', 'the temperature of the test; a bare number is in °C');
}

export function addBaselineOption(command: Command): Command {
  return command.option('--baseline <record>', 'list what changed since this record; only a regression is exit 1');
}

function parseLanguage(tag: string): ReportOptions['lang'] {
  if (/^en([-_]\w+)?$/i.test(tag)) return 'en';
  if (/^zh([-_]hans)?([-_](cn|sg))?$/i.test(tag)) return 'zh';
  throw new InvalidArgumentError('Use en for English or zh for Simplified Chinese.');
}
