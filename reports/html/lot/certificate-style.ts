import type { Certificate } from '../../lot/certificate.ts';
import { SHARED_STYLE } from '../style.ts';

/** The page's text area, in CSS pixels: A4 less its padding. */
const [WIDTH, HEIGHT] = [672, 1020];
const LINE_HEIGHT = 1.4;
/** The height of the headings, boxes and gaps that every certificate has, in ems. */
const FIXED_EMS = 33;
/** The sizes of type to choose from, in pixels. */
const SIZES = [13, 12.5, 12, 11.5, 11, 10.5, 10, 9.5, 9, 8.5, 8];
/** The widths of characters in ems. Any other, such as a Chinese one, is a little over 1. */
const WIDTHS = [
  [/[MWmw@%]/, 1.15],
  [/[A-Z]/, 0.8],
  [/\d/, 0.65],
  [/[ -~]/, 0.56],
] as const;

/** The page has no script to measure itself with, so this is the largest type at which the text is reckoned to fit. */
export function typeSize(certificate: Certificate): number | undefined {
  return SIZES.find((px) => heightEms(certificate, WIDTH / px) * px <= HEIGHT);
}

export function certificateStyle(certificate: Certificate): string {
  const size = typeSize(certificate) ?? SIZES.at(-1);
  return `${SHARED_STYLE}
@page { size: A4; margin: 0; }
.certificate { display: flex; flex-direction: column; width: 210mm; min-height: 296mm; padding: 13mm 16mm;
  border-radius: 0; font-size: ${size}px; line-height: ${LINE_HEIGHT}; overflow-wrap: anywhere; }
.masthead { gap: 2em; padding-bottom: .4em; border-bottom: 2px solid var(--ink); color: var(--ink); font-size: 1.1em; }
.masthead span:first-child { flex: none; }
h1 { margin-top: .3em; font-size: ${headingEms(certificate.part).toFixed(2)}em; }
h2 { margin: .9em 0 .3em; padding-bottom: .1em; border-bottom-width: 1px; font-size: 1.1em; }
.details { font-size: 1.2em; }
.verdict { margin: .9em 0 .7em; padding: .7em 1.2em; }
.verdict strong { font-size: 1.8em; }
.sign { width: 1.8em; font-size: 1.9em; line-height: 1.8; }
.stamp { font-size: .9em; }
dl { font-size: 1em; }
.counts { margin-bottom: .6em; }
dl.counts div { padding: .35em .8em; }
.counts dd { font-size: 1.15em; }
dl.lot-facts div { padding: .05em 0; }
.approval { display: flex; gap: 2em; margin-top: auto; padding-top: 4.5em; color: var(--soft); }
.approval p { flex: 3; border-top: 1px solid var(--ink); }
.approval p:last-child { flex: 2; }
.checks { margin-top: 1em; color: var(--soft); font-size: .8em; }
.checks code, .checks pre { color: var(--ink); font-size: .95em; }
.checks pre { margin-top: .2em; padding: .3em .6em; }
@media screen { .print-only { display: none; } }
@media print { pre:not(.print-only) { display: none; } body { background: none; } .certificate { margin: 0; box-shadow: none; } }
`;
}

function headingEms(part: string): number {
  return Math.max(1.3, Math.min(2.6, 50 / widthEms(part)));
}

function heightEms(certificate: Certificate, lineEms: number): number {
  const { conclusion, number, part, vendor = '', remarks, facts, scope, signature } = certificate;
  const height = (text: string, roomEms: number, scale = 1): number =>
    Math.ceil((widthEms(text) * scale) / roomEms) * scale * LINE_HEIGHT;
  const heights = [
    height(number, lineEms - 1.4 * widthEms(conclusion.title), 1.1),
    height(part, lineEms, headingEms(part)),
    height(vendor, lineEms, 1.2),
    height(conclusion.because, (lineEms - 8) / (1 + conclusion.stamps.length / 2)),
    ...[...remarks, ...scope.covered, ...scope.notCovered].map((line) => height(line, lineEms - 2)),
    ...facts.map(([, value]) => height(value, lineEms - 12)),
    height(signature.sentence, lineEms, 0.8),
    ...signature.command.map((line) => height(line, lineEms * 0.85, 0.8)),
  ];
  return heights.reduce((sum, ems) => sum + ems, FIXED_EMS);
}

/** A generous guess, which leaves room for a wide font and for the ends of lines that wrapping leaves empty. */
function widthEms(text: string): number {
  return [...text].reduce((sum, character) => sum + (WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 1.05), 0);
}
