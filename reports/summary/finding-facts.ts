import type { SpecSummary } from '../record/base-record.ts';
import type { ChipFinding, Divergence } from '../record/chip-record.ts';
import type { DriverFinding, Place } from '../record/driver-record.ts';
import type { RunRecord } from '../record/run-record.ts';
import { duration } from '../units.ts';
import type { Wording } from '../wording/en.ts';
import { type Fact, facts } from './facts.ts';

export type Finding = ChipFinding | DriverFinding;

const MOST_LEDS_NAMED = 8;

/** Failures first, then warnings, notes and whatever is waived. */
export function findingsByWeight(record: RunRecord): Finding[] {
  const weight = ({ severity, waived }: Finding): number =>
    waived === undefined ? ['error', 'warning', 'note'].indexOf(severity) : 3;
  return [...record.findings].sort((one, other) => weight(one) - weight(other));
}

export function findingLabel({ severity, waived }: Finding, words: Wording): string {
  return waived === undefined ? words.severity[severity] : words.status.waived;
}

/** All that is known of a finding besides its rule and its message. */
export function findingFacts(finding: Finding, record: RunRecord, words: Wording): Fact[] {
  const rule = record.rules.find(({ id }) => id === finding.rule);
  return [
    ...facts({ stream: finding.stream?.trim() }),
    ...('first' in finding ? driverFacts(finding, words) : chipFacts(finding, record.spec, words)),
    ...facts({
      citation: ('first' in finding ? finding : rule)?.citations.join('; '),
      signature: finding.severity !== 'note' && finding.signature,
      reason: finding.waived,
    }),
  ];
}

export function describePlace({ timeNs, frame, line }: Place, words: Wording): string {
  const start = line === undefined ? duration(timeNs) : words.line(line);
  return frame === undefined ? start : start + words.pause + words.frame(frame + 1);
}

function chipFacts(finding: ChipFinding, spec: SpecSummary, words: Wording): Fact[] {
  const { divergence, extent, reproduced, minimal, replay } = finding;
  return facts({
    expected: divergence && describeSide(divergence, 'expected', spec, words),
    observed: divergence && describeSide(divergence, 'observed', spec, words),
    extent: extent && words.phrase(extent),
    reproduced: reproduced && words.reproduced(reproduced.failures, reproduced.runs),
    shrinking: minimal === false && words.cutShort,
    replay,
  });
}

/** For LEDs, only those that differ. */
function describeSide(seen: Divergence, side: 'expected' | 'observed', spec: SpecSummary, words: Wording): string {
  if (seen.kind !== 'lit') return words.phrase(seen[side]);
  const leds = seen.known.flatMap((known, grid) => {
    const differing = ((seen.expected[grid] ?? 0) ^ (seen.observed[grid] ?? 0)) & known;
    return Array.from({ length: 32 - Math.clz32(differing) }, (_, bit) => bit)
      .filter((bit) => (differing >>> bit) & 1)
      .map((bit) => {
        const state = ((seen[side][grid] ?? 0) >>> bit) & 1 ? words.led.lit : words.led.dark;
        return `GRID${grid + 1} ${spec.segments[bit] ?? `SEG${bit + 1}`} ${state}`;
      });
  });
  const named = leds.slice(0, MOST_LEDS_NAMED).join(words.comma);
  return leds.length > MOST_LEDS_NAMED ? `${named} … (+${leds.length - MOST_LEDS_NAMED})` : named;
}

function driverFacts({ measured, count, first, advice }: DriverFinding, words: Wording): Fact[] {
  const amount = measured?.unit === 'bytes' ? words.byteCount : duration;
  const spread = measured?.resolution ? ` ± ${amount(measured.resolution)}` : '';
  return facts({
    measured: measured && words.against(amount(measured.value) + spread, amount(measured.limit)),
    count,
    first: describePlace(first, words),
    advice: words.phrase(advice),
  });
}
