import { InputError } from '../../spec/base/input-error.ts';
import { parseJson, requireFormat } from '../../spec/base/json.ts';
import { printable } from '../../spec/base/printable.ts';
import { plainPunctuation } from '../../spec/base/punctuation.ts';
import { didYouMean } from '../../spec/base/suggest.ts';
import { findBuiltin } from '../../spec/builtin.ts';
import { isJsonObject } from '../../spec/merge-patch.ts';
import type { Waiver } from '../record/base-record.ts';
import { isDay } from './expiry.ts';

export const WAIVER_FORMAT = 1;
const REQUIRED = ['rule', 'signature', 'reason'];
const FIELDS = [...REQUIRED, 'chip', 'expires'];
const SHAPE = '{ "format": 1, "waivers": [{ "rule": "…", "signature": "…", "reason": "…" }] }';

/** The waivers in the text of a waiver file. Anything else is an `InputError` that names the file. */
export function parseWaivers(text: string, fileName: string): Waiver[] {
  const file = parseJson(text, fileName, 'a waiver file');
  if (isJsonObject(file) && 'format' in file) requireFormat(file.format, WAIVER_FORMAT, fileName);
  if (!isJsonObject(file) || !('format' in file) || 'verdict' in file || !Array.isArray(file.waivers)) {
    throw new InputError(`${fileName} is not a waiver file, which looks like ${SHAPE}`);
  }
  return file.waivers.map((entry, at) => toWaiver(entry, `${fileName}, waiver ${at + 1}`));
}

function toWaiver(entry: unknown, place: string): Waiver {
  if (!isJsonObject(entry)) throw new InputError(`${place}: expected an object with a rule, a signature and a reason`);
  // A field that is ignored, such as a mistyped "chip", would widen the waiver unnoticed.
  const unknown = Object.keys(entry).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined) {
    throw new InputError(`${place}: unknown field "${printable(unknown, 40)}".${didYouMean(unknown, FIELDS)}`);
  }
  for (const field of FIELDS.filter((each) => each in entry || REQUIRED.includes(each))) {
    const value = entry[field];
    if (typeof value !== 'string' || value.trim() === '') {
      throw new InputError(`${place}: "${field}" must be text that is not empty`);
    }
  }
  const { rule, signature, reason, chip, expires } = entry as unknown as Waiver;
  // A signature may quote a scenario's text, so its punctuation stays as typed.
  const idOf = (typed: string): string => plainPunctuation(typed).trim();
  // A record names its chip by id, never by an alias.
  const forChip = chip !== undefined && { chip: findBuiltin(idOf(chip))?.$id ?? idOf(chip) };
  const lastDay = expires === undefined ? undefined : idOf(expires);
  if (lastDay !== undefined && !isDay(lastDay)) {
    throw new InputError(`${place}: "expires" must be a date as YYYY-MM-DD, not "${printable(lastDay, 40)}"`);
  }
  return { ...forChip, rule: idOf(rule), signature: signature.trim(), reason, ...(lastDay && { expires: lastDay }) };
}
