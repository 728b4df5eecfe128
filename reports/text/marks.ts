import type pc from 'picocolors';
import { printable } from '../../spec/base/printable.ts';
import type { BaseFinding } from '../record/base-record.ts';

export type Colours = ReturnType<typeof pc.createColors>;

/** A label, and its text where there is any. */
export type Detail = readonly [label: string, text: string | false | undefined];

const MARKS = { error: ['✗', 'red'], warning: ['!', 'yellow'], note: ['i', 'cyan'] } as const;
const LABEL_WIDTH = 10;

/** The first line of a finding in the terminal. */
export function findingHeading({ rule, severity, waived }: BaseFinding, text: string, colours: Colours): string {
  const [mark, tint] = MARKS[waived === undefined ? severity : 'note'];
  return `${colours[tint](printable(`${mark} ${rule}`))}   ${printable(text)}`;
}

export function detailLines(details: readonly Detail[], colours: Colours): string[] {
  return details.flatMap(([label, text]) => (text ? [colours.dim(label.padEnd(LABEL_WIDTH)) + printable(text)] : []));
}

/** The signature that a waiver must name, and the reason of the waiver that covers the finding. */
export function waiverDetails({ severity, signature, waived }: BaseFinding): Detail[] {
  return [
    ['signature', severity !== 'note' && signature],
    ['waived', waived],
  ];
}
