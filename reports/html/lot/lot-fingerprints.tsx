import type { VNode } from 'preact';
import { compareFingerprints, fingerprintSentences } from '../../lot/fingerprints.ts';
import { grouped } from '../../lot/grouped.ts';
import type { Lot } from '../../lot/lot.ts';
import { lotWords } from '../../lot/lot-wording.ts';
import { nameList } from '../../lot/name-list.ts';
import { sampleName } from '../../lot/sample.ts';
import { Reading, Section, Stated, Table, useWords } from '../parts.tsx';

const NAMES_ROOM = 80;

/** What the parts do where the datasheet leaves room, with a row for each reading that any of them showed. */
export function LotFingerprints({ lot }: { lot: Lot }): VNode | null {
  const words = useWords();
  const { disagreements } = compareFingerprints(lot);
  const shown = lot.samples.flatMap((sample) =>
    sample.counted.fingerprint.flatMap((entry) => {
      const reading = sample.counted.choices[entry.point];
      return reading === undefined ? [] : [{ sample, entry, reading }];
    }),
  );
  const rows = grouped(shown, ({ entry }) => entry.point).flatMap((ofPoint) =>
    grouped(ofPoint, ({ reading }) => reading).map((alike, row) => {
      const [{ sample, entry, reading }] = alike;
      const disagreement = disagreements.find(({ point }) => point === entry.point);
      const isOdd = reading !== (disagreement ? disagreement.usual : entry.defaultReading);
      const names = alike.map((each) => sampleName(each.sample));
      return [
        row === 0 && <Stated of={entry} id={entry.point} />,
        <Reading reading={reading} isOdd={isOdd} />,
        <>
          {words.sentence(entry.detail, sample.counted)}
          {entry.breaks && <small>{words.mayBreak + words.colon + words.sentence(entry.breaks, sample.counted)}</small>}
          {disagreement && isOdd && <small>{nameList(names, words, NAMES_ROOM)}</small>}
        </>,
        alike.length,
      ];
    }),
  );
  const sentences = fingerprintSentences(lot, words);
  if (rows.length + sentences.length === 0) return null;
  const heads = [words.field.point, words.field.reading, words.field.detail, lotWords(words).field.samples];
  return (
    <Section name="lot">
      {sentences.map((sentence) => (
        <p class={disagreements.length > 0 ? 'callout warn' : 'help'}>{sentence}</p>
      ))}
      {rows.length > 0 && <Table heads={heads} numeric={[3]} rows={rows} />}
    </Section>
  );
}
