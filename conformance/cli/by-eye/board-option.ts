import { Option } from 'commander';
import { printable } from '../../../spec/base/printable.ts';
import { unoSheet } from '../../by-eye/uno-sheet.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { packageFile } from '../../node/package-file.ts';

export const UNO_HEX = packageFile('conformance', 'fixture', 'firmware', 'uno.hex');
export const UNO_HINT = 'With a ready-made module and an Uno or a Nano, add --board uno: that needs no soldering.';

/** The option by which `wiring` describes the bench for `check --by-eye` in place of the fixture. */
export function boardOption(): Option {
  return new Option('--board <board>', 'mega is the fixture; uno and nano drive a module for "check --by-eye"')
    .choices(['mega', 'uno', 'nano'])
    .default('mega');
}

export function unoText(chip: string): string {
  return unoSheet(loadSpec(chip), chip, UNO_HEX, process.platform)
    .map((line) => `${printable(line)}\n`)
    .join('');
}
