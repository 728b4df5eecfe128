import { applyEdits, type JSONPath, modify } from 'jsonc-parser';
import { plainJsonPunctuation } from '../../spec/base/punctuation.ts';
import type { BaseFinding, Waiver } from '../record/base-record.ts';
import { isNamed } from '../record/fault-name.ts';
import { escapeControls } from '../record/record-text.ts';
import { isFor } from './apply-waivers.ts';
import { hasExpired, today } from './expiry.ts';
import { parseWaivers, WAIVER_FORMAT } from './parse-waivers.ts';

export interface ChipFault {
  readonly chip: string;
  readonly finding: BaseFinding;
}

export interface WaiverEdit extends ChipFault {
  /** `renewed`: the file had an expired waiver for it. `kept`: the file has one that holds. */
  readonly action: 'added' | 'renewed' | 'kept';
}

export const NO_WAIVERS = `${JSON.stringify({ format: WAIVER_FORMAT, waivers: [] }, null, 2)}\n`;

/** The text of a waiver file that accepts these faults too. Its comments and its other waivers stay as they are. */
export function addWaivers(
  file: { readonly text: string; readonly name: string },
  faults: readonly ChipFault[],
  { reason, expires }: Pick<Waiver, 'reason' | 'expires'>,
): { text: string; edits: WaiverEdit[] } {
  const waivers = parseWaivers(file.text, file.name);
  let text = plainJsonPunctuation(file.text);
  const set = (path: JSONPath, value: unknown): void => {
    const formattingOptions = { insertSpaces: !/^\t/m.test(text), tabSize: 2 };
    text = applyEdits(text, modify(text, ['waivers', ...path], value, { formattingOptions }));
  };
  const edits = faults.map((fault): WaiverEdit => {
    const { chip, finding } = fault;
    const covers = (waiver: Waiver): boolean => isFor(fault, waiver) && isNamed(finding, waiver);
    if (waivers.some((waiver) => covers(waiver) && !hasExpired(waiver, today()))) return { ...fault, action: 'kept' };
    const at = waivers.findIndex(covers);
    const lapsed = waivers[at];
    if (lapsed) {
      waivers[at] = { ...lapsed, expires };
      set([at, 'reason'], reason);
      set([at, 'expires'], expires);
      return { ...fault, action: 'renewed' };
    }
    const waiver = { chip, rule: finding.rule, signature: finding.signature, reason, expires };
    set([waivers.push(waiver) - 1], waiver);
    return { ...fault, action: 'added' };
  });
  return { text: escapeControls(text), edits };
}
