import type { VNode } from 'preact';
import { Badge, Bullets, FactList, Section, useWords } from '../../../reports/html/parts.tsx';
import type { DriverRecord, Place } from '../../../reports/record/driver-record.ts';
import { describeFinding, describePlace } from '../../../reports/summary/finding-facts.ts';
import { limitsOf } from '../../../reports/summary/limits.ts';
import { printable } from '../../../spec/base/printable.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { citationsOf } from '../../../spec/chip-spec.ts';
import { usePageWords } from './words.ts';

const TONES = { error: 'fail', warning: 'warn', note: 'untested' } as const;

interface Props {
  readonly record: DriverRecord;
  /** With this, each finding is a button that leads to its place. */
  readonly onPick?: ((place: Place) => void) | undefined;
}

export function Findings({ record, onPick }: Props): VNode {
  const [words, page] = [useWords(), usePageWords()];
  return (
    <Section name="findings">
      {record.findings.length === 0 && <p>{page.noFindings}</p>}
      {record.findings.map((finding) => {
        const { label, message = '', explained, facts } = describeFinding(finding, record, words);
        const { stream, location, first, advice, citation } = facts;
        const title = (
          <>
            <Badge tone={TONES[finding.severity]}>{label}</Badge> <code>{finding.rule}</code> {printable(message)}
          </>
        );
        const count = finding.count > 1 ? `${first} (×${finding.count})` : first;
        return (
          <div class="finding">
            {onPick ? (
              <button type="button" class="link" title={page.showInTimeline} onClick={() => onPick(finding.first)}>
                {title}
              </button>
            ) : (
              <p>{title}</p>
            )}
            {explained && <p>{explained}</p>}
            <FactList
              facts={{ first: count, stream, location: location && printable(String(location)), advice, citation }}
            />
          </div>
        );
      })}
    </Section>
  );
}

/** The open points that the traffic touches, and what else limits the verdict. */
export function SmallPrint({ record }: Props): VNode {
  const [words, page] = [useWords(), usePageWords()];
  const spec = builtinSpec(record.chip);
  const points = record.leanedOn.flatMap(({ point: id, reading, first }) => {
    const point = spec['x-points'][id];
    if (!point) return [];
    const facts = {
      first: describePlace(first, words),
      assumed: reading,
      citation: citationsOf(spec, point.cites).join('; '),
    };
    return (
      <div class="finding">
        <p>
          <code>{id}</code> {words.statement(point)}
        </p>
        <FactList facts={facts} />
      </div>
    );
  });
  return (
    <>
      {points.length > 0 && (
        <section>
          <h2>{page.points}</h2>
          {points}
        </section>
      )}
      <Section name="limits">
        <Bullets items={limitsOf(record, words).map((limit) => printable(limit.replaceAll('\n', ' ')))} />
      </Section>
    </>
  );
}
