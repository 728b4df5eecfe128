import type { VNode } from 'preact';
import { compareFingerprints, oddReadings } from '../../lot/fingerprints.ts';
import { distinct, grouped } from '../../lot/grouped.ts';
import type { Lot } from '../../lot/lot.ts';
import { lotWords } from '../../lot/lot-wording.ts';
import { nameList } from '../../lot/name-list.ts';
import { sampleName } from '../../lot/sample.ts';
import { standingOut } from '../../lot/standing-out.ts';
import type { ChipRecord } from '../../record/chip-record.ts';
import { baselineSentence, concludeRun } from '../../summary/conclusion.ts';
import { findingsByWeight } from '../../summary/finding-facts.ts';
import { limitsOf, sharedLimits } from '../../summary/limits.ts';
import { errorFacts, runFacts } from '../../summary/run-facts.ts';
import { FindingCard } from '../findings.tsx';
import { Bullets, FactList, Section, useWords } from '../parts.tsx';
import { OutcomeBadge } from '../verdict.tsx';

/** Every run of each part that stands out. Their findings follow in `LotFindings`, as parts often share them. */
export function SampleDetails({ lot }: { lot: Lot }): VNode | null {
  const words = useWords();
  const { section, list, run: numbered, counts } = lotWords(words);
  const samples = standingOut(lot);
  if (samples.length === 0) return null;
  const shared = sharedLimits(lot.runs, words);
  const fingerprints = compareFingerprints(lot);
  return (
    <section class="detail">
      <h2>{section.detail}</h2>
      {samples.map((sample) => (
        <div>
          <h3>
            <OutcomeBadge outcome={sample.outcome} />
            {`${words.field.sample} ${sampleName(sample)}`}
          </h3>
          <Bullets items={oddReadings(sample, fingerprints, words).map((odd) => list.odd + words.colon + odd)} />
          {sample.runs.map((run, at) => {
            const label = numbered(at + 1) + (run === sample.counted ? ` (${counts})` : '') + words.colon;
            return <RunDetail run={run} label={sample.runs.length > 1 ? label : ''} shared={shared} />;
          })}
        </div>
      ))}
    </section>
  );
}

function RunDetail({ run, label, shared }: { run: ChipRecord; label: string; shared: readonly string[] }): VNode {
  const words = useWords();
  const { outcome, because } = concludeRun(run, words);
  const { device, supply, operator, seed, finished, recordHash } = runFacts(run, words);
  const own = limitsOf(run, words).filter((limit, at) => !shared.includes(limit) || (run.error && at === 0));
  return (
    <div class="run">
      <p>
        <b>{label + words.outcome[outcome]}</b> {because}
      </p>
      <Bullets items={[...own, ...(run.baseline ? [baselineSentence(run.baseline, words)] : [])]} />
      <FactList facts={{ ...errorFacts(run.error), device, supply, operator, seed, finished, recordHash }} columns />
    </div>
  );
}

/** Each fault once, with the parts that showed it in any of their runs. */
export function LotFindings({ lot }: { lot: Lot }): VNode | null {
  const words = useWords();
  const sightings = lot.samples.flatMap((sample) =>
    sample.runs.flatMap((run) => findingsByWeight(run).map((finding) => ({ sample, run, finding }))),
  );
  if (sightings.length === 0) return null;
  const faults = grouped(sightings, ({ finding }) => [finding.rule, finding.signature, finding.waived]);
  return (
    <Section name="findings">
      {faults.map((alike) => {
        const names = nameList(distinct(alike.map(({ sample }) => sampleName(sample))), words);
        const seenOn = lotWords(words).field.seenOn + words.colon + names;
        return <FindingCard finding={alike[0].finding} record={alike[0].run} seenOn={seenOn} />;
      })}
    </Section>
  );
}
