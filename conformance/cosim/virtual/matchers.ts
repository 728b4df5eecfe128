import { sevenSegmentDigits } from '../../../reports/text/digits.ts';
import { driverText } from '../../../reports/text/driver-text.ts';
import { didYouMean } from '../../../spec/base/suggest.ts';
import { outcomeOf, unknownPictureReason } from '../../driver/display/expectation.ts';
import { VirtualChipCore } from './virtual-chip-core.ts';

interface Result {
  readonly pass: boolean;
  message(): string;
}

/** A matcher throws when it cannot decide, so that `.not` does not turn the doubt into a pass. */
export const matchers = {
  toConform(received: unknown, options: { readonly strict?: boolean } = {}): Result {
    const record = chipOf(received).record(options);
    if (record.verdict === 'error') throw new Error(record.error?.message);
    const pass = record.verdict === 'pass';
    return { pass, message: () => `expected the driver ${pass ? 'not ' : ''}to conform\n\n${driverText(record)}` };
  },

  toShow(received: unknown, text: string): Result {
    if (typeof text !== 'string') throw new TypeError('toShow takes a string, such as "12.34"');
    const picture = chipOf(received).display;
    const { digits, on, text: shown } = picture;
    const outcome = outcomeOf(text, picture);
    if (outcome === 'unknown') throw new Error(unknownPictureReason(text, picture).text);
    const pass = outcome === 'shown';
    const actual = on === false ? 'it is off' : `it shows "${shown}"\n\n${sevenSegmentDigits(digits).join('\n')}`;
    return { pass, message: () => `expected the display ${pass ? 'not ' : ''}to show "${text}", but ${actual}` };
  },

  toBreakRule(received: unknown, id: string): Result {
    const record = chipOf(received).record();
    const ids = record.rules.map((rule) => rule.id);
    const rule = record.rules[ids.indexOf(id)];
    if (!rule) throw new Error(`The ${record.spec.title} has no rule "${id}".${didYouMean(String(id), ids)}`);
    if (rule.status === 'untested') throw new Error(`${id} is untested: ${rule.reason}`);
    const pass = rule.status !== 'pass';
    return { pass, message: () => `expected the driver ${pass ? 'not ' : ''}to break ${id}\n\n${driverText(record)}` };
  },
};

function chipOf(received: unknown): VirtualChipCore {
  if (received instanceof VirtualChipCore) return received;
  throw new TypeError("This matcher takes a VirtualChip, from 'segcheck'.");
}
