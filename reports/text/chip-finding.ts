import { printable } from '../../spec/base/printable.ts';
import { type LedComparison, wrongLeds } from '../../spec/bus/led-masks.ts';
import type { ChipFinding, ChipRecord } from '../record/chip-record.ts';
import { describeFinding, describeSides } from '../summary/finding-facts.ts';
import { ENGLISH } from '../wording/wording.ts';
import { ledMatrix } from './led-matrix.ts';
import { type Colours, type Detail, detailLines, findingHeading, waiverDetails } from './marks.ts';

/** A longer stream is shown by its two ends, as its failure file has all of it. */
const LONGEST_STREAM = 400;

/** One finding: the rule and its source, the stream, what differed, and how to see it again. */
export function chipFindingLines(finding: ChipFinding, record: ChipRecord, colours: Colours): string[] {
  const { stream, divergence, reproduced, minimal, extent, passes, replay } = finding;
  const { statement, message, facts } = describeFinding(finding, record, ENGLISH);
  const source = facts.citation ? `   (${facts.citation})` : '';
  const titles = finding.golden ? (['golden', 'candidate'] as const) : (['expected', 'observed'] as const);
  const [expected, observed] = divergence ? describeSides(divergence, record, ENGLISH) : [];
  const isFlaky = reproduced && reproduced.failures < reproduced.runs;
  const sides: Detail[] = [
    [titles[0], expected],
    [titles[1], observed],
    ['passes', passes],
  ];
  const picture = divergence?.kind === 'lit' ? ['', ...drawDivergence(divergence, record, titles), ''] : [];
  const rest: Detail[] = [
    ['seen at', extent],
    ['repeats', isFlaky && `intermittent: it failed ${reproduced.failures} of ${reproduced.runs} reruns`],
    ['shrinking', minimal === false && 'cut short, so a shorter stream may fail too'],
    ['replay', replay],
    ...waiverDetails(finding),
  ];
  const shown = stream === undefined ? [] : [printable(abridged(stream))];
  const details = [...shown, ...detailLines(sides, colours), ...picture, ...detailLines(rest, colours)];
  const heading = findingHeading(finding, `${message ?? statement}${source}`, colours);
  return [heading, ...details.map((line) => line && `    ${line}`)];
}

function abridged(stream: string): string {
  if (stream.length <= LONGEST_STREAM) return stream;
  const frames = stream.split(/(?<=[\];]) /);
  const short = `${frames.slice(0, 3).join(' ')} … ${frames.length - 7} more requests … ${frames.slice(-4).join(' ')}`;
  return frames.length > 8 ? short : stream;
}

/** Two matrices side by side, with the LEDs that differ in brackets. */
function drawDivergence(divergence: LedComparison, record: ChipRecord, titles: readonly [string, string]): string[] {
  const { segments } = record.spec;
  const highlight = wrongLeds(divergence);
  const left = ledMatrix({ lit: divergence.expected, known: divergence.known, segments, highlight });
  const right = ledMatrix({ lit: divergence.observed, segments, highlight });
  const width = (left[0]?.length ?? 0) + 3;
  const rows = left.map((line, at) => printable((line.padEnd(width) + right[at]).trimEnd()));
  return [titles[0].padEnd(width) + titles[1], ...rows];
}
