import { isDriverRecord, type RunRecord } from '../record/run-record.ts';
import { locationText } from '../record/source-location.ts';
import type { Finding } from '../summary/finding-facts.ts';
import { plain } from './syntax.ts';

/** A stored record may hold any text, so only a plain web address is linked to. */
const WEB_ADDRESS = /^https?:\/\/[\w.:/%~-]+$/;

/** A link to a finding's line: on the web if the record says where, and else relative to the folder of the run. */
export function sourceLink(finding: Finding, record: RunRecord): string {
  const location = 'location' in finding ? finding.location : undefined;
  if (!location || !isDriverRecord(record)) return '';
  const { folderUrl = '' } = record.source;
  const path = location.file.replace(/^[\\/]+/, '/').replace(/[^\w./-]/gu, percentEncoded);
  const base = WEB_ADDRESS.test(folderUrl) && !path.startsWith('/') ? `${folderUrl}/` : '';
  return `[${plain(locationText(location))}](${base}${path}#L${location.line})`;
}

/** `encodeURIComponent` would leave brackets, which end a link, and throws on half a surrogate pair. */
function percentEncoded(character: string): string {
  return Array.from(new TextEncoder().encode(character), (byte) => `%${byte.toString(16).padStart(2, '0')}`).join('');
}
