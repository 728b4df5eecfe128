import type { VNode } from 'preact';
import { type Certificate, type CertificateOptions, certificateOf } from '../../lot/certificate.ts';
import type { Lot } from '../../lot/lot.ts';
import { lotWords } from '../../lot/lot-wording.ts';
import { requireOneLot } from '../../lot/require-lot.ts';
import type { RunRecord } from '../../record/run-record.ts';
import { briefLines } from '../../summary/brief.ts';
import { ENGLISH, type Wording } from '../../wording/wording.ts';
import { htmlFile } from '../html-file.tsx';
import { Bullets, useWords } from '../parts.tsx';
import { VerdictHeader } from '../verdict.tsx';
import { certificateStyle, typeSize } from './certificate-style.ts';
import { LotFactList, ScopeLists } from './lot-parts.tsx';

/** The lengths at which labels and lists are cut. A shorter one is tried only when the smallest type would not fit. */
const ROOMS = [300, 200, 130];
const LEAST_ROOM = 80;

/** One A4 page for one lot of any size. Records of anything else are an `InputError`. */
export function renderCertificate(
  records: readonly RunRecord[],
  words: Wording = ENGLISH,
  options: CertificateOptions = {},
): string {
  const certificate = fitted(requireOneLot(records, '--certificate'), options, words);
  const { part, number, conclusion } = certificate;
  const head = {
    title: [part, conclusion.title, words.outcome[conclusion.outcome]].join(' · '),
    says: [number, ...briefLines(records, words, options)],
    style: certificateStyle(certificate),
  };
  return htmlFile(head, <CertificatePage {...certificate} />, words);
}

function fitted(lot: Lot, options: CertificateOptions, words: Wording): Certificate {
  for (const room of ROOMS) {
    const certificate = certificateOf(lot, options, words, room);
    if (typeSize(certificate) !== undefined) return certificate;
  }
  return certificateOf(lot, options, words, LEAST_ROOM);
}

function CertificatePage(certificate: Certificate): VNode {
  const words = useWords();
  const { field, help, certificate: text } = lotWords(words);
  const { conclusion, number, part, vendor, counts, remarks, facts, scope, hash, signature } = certificate;
  return (
    <article class="certificate">
      <VerdictHeader conclusion={conclusion} subject={part} details={[vendor]} corner={number} />
      <LotFactList layout="counts" facts={counts} />
      {remarks.length > 0 && <Bullets items={remarks} />}
      <h2>{words.section.run}</h2>
      <LotFactList layout="lot-facts" facts={facts} />
      <ScopeLists {...scope} />
      <div class="approval">
        {[text.approver, text.signature, text.date].map((label) => (
          <p>{label}</p>
        ))}
      </div>
      <div class="checks">
        <p>
          {field.lotHash + words.colon}
          <code>{hash}</code>
        </p>
        <p>
          {help.verify + words.colon}
          <code>segcheck report lot.json --verify HASH</code>
        </p>
        <p>{signature.sentence + words.colon}</p>
        <pre>{signature.command.join(' ')}</pre>
        {/* Text that is copied from a PDF keeps its line breaks, so there they must be ones that a shell accepts. */}
        <pre class="print-only">{signature.command.join(' \\\n  ')}</pre>
      </div>
    </article>
  );
}
