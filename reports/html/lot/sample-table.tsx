import type { VNode } from 'preact';
import { compareFingerprints, oddReadings } from '../../lot/fingerprints.ts';
import type { Lot } from '../../lot/lot.ts';
import { lotWords } from '../../lot/lot-wording.ts';
import { nameList } from '../../lot/name-list.ts';
import { type Sample, sampleName } from '../../lot/sample.ts';
import { recordHash } from '../../record/record-text.ts';
import { failedRules, outcomeOf } from '../../summary/outcome.ts';
import { timestamp } from '../../units.ts';
import type { Wording } from '../../wording/wording.ts';
import { Table, useWords } from '../parts.tsx';
import { OutcomeBadge } from '../verdict.tsx';

const REMARK_ROOM = 80;
const HASH_DIGITS = 12;

export function SampleTable({ lot }: { lot: Lot }): VNode {
  const words = useWords();
  const { field, section, help } = lotWords(words);
  const fingerprints = compareFingerprints(lot);
  const rows = lot.samples.map((sample) => {
    const hash = recordHash(sample.counted);
    return [
      <OutcomeBadge outcome={sample.outcome} />,
      sampleName(sample),
      [...remarksOn(sample, words), ...oddReadings(sample, fingerprints)].map((remark) => <small>{remark}</small>),
      timestamp(sample.counted.finishedAt),
      <code title={hash}>{hash.slice(0, HASH_DIGITS)}…</code>,
    ];
  });
  const heads = [words.field.verdict, words.field.sample, field.remarks, words.field.finished, words.field.recordHash];
  return (
    <section class="samples">
      <h2>{section.samples}</h2>
      <p class="help">{help.samples}</p>
      <Table heads={heads} rows={rows} />
    </section>
  );
}

/** The result of each run of a part that had several, and the rules that each run broke or was warned of. */
function remarksOn({ runs, counted }: Sample, words: Wording): string[] {
  const { run: numbered } = lotWords(words);
  const results = runs.map((run, at) => {
    const broken = nameList(failedRules(run), words, REMARK_ROOM);
    if (runs.length === 1) return broken;
    return numbered(at + 1) + words.colon + [words.outcome[outcomeOf(run)], broken].filter(Boolean).join(words.pause);
  });
  const warned = counted.rules.filter(({ status }) => status === 'warn').map(({ id }) => id);
  const warnings = warned.length > 0 ? words.limit.warned + words.colon + nameList(warned, words, REMARK_ROOM) : '';
  return [...results, warnings].filter(Boolean);
}
