import { SUITE_VERSION } from '../../../generators/directed/suite.ts';
import { differingFields, type Lot, type LotIdentity } from '../../../reports/lot/lot.ts';
import { lotWords } from '../../../reports/lot/lot-wording.ts';
import { requireOneLot } from '../../../reports/lot/require-lot.ts';
import type { RunRecord } from '../../../reports/record/run-record.ts';
import { specSummary } from '../../../reports/record/spec-messages.ts';
import { ENGLISH } from '../../../reports/wording/wording.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { LotOptions } from './session.ts';

/**
 * The lot in a file, and the options with which it goes on. What the command leaves out is taken from the file, and
 * what would make it another lot or another test is refused.
 */
export function resumeLot(
  runs: readonly RunRecord[],
  spec: ChipSpec,
  given: LotOptions,
): { lot: Lot | undefined; options: LotOptions } {
  if (runs.length === 0) return { lot: undefined, options: given };
  const advice = 'Give --json another file to start another lot.';
  const lot = requireOneLot(runs, `resuming ${given.json}`, advice);
  const { identity } = lot;
  const { vendor = identity.vendor, part = identity.part, lot: code = identity.lot } = given;
  const specHash = specSummary(spec).hash;
  const wanted: LotIdentity = { chip: spec.$id, vendor, part, lot: code, suite: SUITE_VERSION, specHash };
  const last = lot.runs.at(-1) ?? lot.runs[0];
  const { level = last.level, seed = last.seed, strict = last.strict } = given;

  const shown = (value: string | undefined): string => (value === undefined ? 'none' : `"${printable(value, 80)}"`);
  const conflicts = [
    ...differingFields([identity, wanted]).map(
      (field) => `its ${lotWords(ENGLISH).identity[field]} is ${shown(identity[field])}, not ${shown(wanted[field])}`,
    ),
    ...(level === last.level ? [] : [`its level is ${last.level}, not ${level}`]),
    ...(strict === last.strict ? [] : ['it was tested without --strict']),
  ];
  if (conflicts.length > 0) throw new InputError(`cannot resume ${given.json}: ${conflicts.join('; ')}. ${advice}`);
  return { lot, options: { ...given, vendor, part, lot: code, level, seed, strict } };
}

/** For a command with no `--dut`. The emulator would pass every part of a real lot, and clear its failures. */
export function requireSocket({ runs }: Lot, path: string): void {
  const address = runs.findLast(({ device }) => device)?.device?.address ?? '';
  if (!/^(serial|tcp):/.test(address)) return;
  throw new InputError(
    `cannot resume ${path} without --dut, whose default is the emulator. Its last part was tested on ${printable(address, 200)}`,
  );
}
