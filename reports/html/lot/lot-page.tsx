import type { VNode } from 'preact';
import { grouped } from '../../lot/grouped.ts';
import { type Lot, lotHash } from '../../lot/lot.ts';
import { type IssueDetails, lotCounts, lotFacts, sizeSentences } from '../../lot/lot-facts.ts';
import { lotFileText } from '../../lot/lot-file-text.ts';
import { sampleSentences } from '../../lot/lot-sentences.ts';
import { lotWords } from '../../lot/lot-wording.ts';
import { scopeOf } from '../../lot/scope.ts';
import { storedMessages } from '../../messages/message.ts';
import { concludeLot, STATUSES, statusCounts } from '../../summary/conclusion.ts';
import { Bullets, Stated, TableSection, useWords } from '../parts.tsx';
import { Baseline, Waivers } from '../rule-sections.tsx';
import { Datasheet } from '../run-page.tsx';
import { SaveLink } from '../save-link.tsx';
import { VerdictHeader } from '../verdict.tsx';
import { LotFingerprints } from './lot-fingerprints.tsx';
import { LotFactList, ScopeLists } from './lot-parts.tsx';
import { LotFindings, SampleDetails } from './sample-details.tsx';
import { SampleTable } from './sample-table.tsx';
import { LevelSpreads, TimingSpreads } from './spreads.tsx';

/** A run adds some 55 kB to the page, and a much larger page could not be mailed. */
const MOST_RUNS_CARRIED = 200;

/** A lot as a whole, a line for each part, and detail only where a part fails or differs. */
export function LotPage({ lot, details, id }: { lot: Lot; details: IssueDetails; id: string }): VNode {
  const words = useWords();
  const { field, help, saveLot } = lotWords(words);
  const [first] = lot.runs;
  const { vendor, part } = lot.identity;
  const hash = lotHash(lot);
  const waivers = lot.runs.flatMap((run) => run.waivers ?? []);
  const facts = [
    ...lotFacts(lot, details, words),
    [words.field.specHash, first.spec.hash] as const,
    [field.lotHash, hash] as const,
  ];
  return (
    <article id={id}>
      <VerdictHeader
        conclusion={concludeLot(lot, words)}
        subject={part || first.spec.title}
        details={[vendor, part && first.spec.title]}
      />
      <LotFactList layout="counts" facts={lotCounts(lot, details, words)} />
      <Bullets items={[...sampleSentences(lot, words), ...sizeSentences(lot, details, words)]} />
      <h2>{words.section.run}</h2>
      <LotFactList layout="lot-facts" facts={facts} />
      <p class="help">
        {help.verify + words.colon}
        <code>segcheck report lot.json --verify HASH</code>{' '}
        {lot.runs.length <= MOST_RUNS_CARRIED && (
          <SaveLink name="lot.json" json={lotFileText(lot.runs)} label={saveLot} />
        )}
      </p>
      <ScopeLists {...scopeOf(lot, details, words)} />
      <LotBaseline lot={lot} />
      <SampleTable lot={lot} />
      <LevelSpreads lot={lot} />
      <TimingSpreads lot={lot} />
      <LotFingerprints lot={lot} />
      <SampleDetails lot={lot} />
      <LotFindings lot={lot} />
      <Waivers waivers={grouped(waivers, (use) => use).map(([use]) => use)} />
      <LotRules lot={lot} />
      <Datasheet record={first} />
    </article>
  );
}

/** Each change once, however many parts show it. */
function LotBaseline({ lot }: { lot: Lot }): VNode | null {
  const runs = lot.samples.map(({ counted }) => counted);
  const record = runs.find(({ baseline }) => baseline);
  if (!record?.baseline) return null;
  const all = runs.flatMap(({ baseline }) => baseline?.changes ?? []);
  const changes = grouped(all, (change) => change).map(([change]) => change);
  const messages = runs.filter(({ baseline }) => baseline?.changes.length).flatMap(storedMessages);
  return <Baseline baseline={{ ...record.baseline, changes }} record={{ ...record, messages }} />;
}

function LotRules({ lot }: { lot: Lot }): VNode {
  const words = useWords();
  const results = lot.samples.flatMap(({ counted }) => counted.rules);
  const rows = grouped(results, ({ id }) => id).map((ofRule) => {
    const [rule] = ofRule;
    const tags = [rule.grade === 'expected' && words.grade.expected, rule.inferred && words.inferred];
    return [
      <Stated of={rule} id={rule.id} tags={tags} />,
      rule.citations.map((citation) => <small>{citation}</small>),
      ...statusCounts(ofRule).map((count) => count || '–'),
    ];
  });
  const heads = [words.field.rule, words.field.citation, ...STATUSES.map((status) => words.status[status])];
  return (
    <div class="lot-rules">
      <TableSection
        name="rules"
        help={lotWords(words).help.rules}
        heads={heads}
        numeric={[2, 3, 4, 5, 6]}
        rows={rows}
      />
    </div>
  );
}
