import { type Message, say, verbatim } from '../../../reports/messages/message.ts';
import type { SourceLocation } from '../../../reports/record/driver-record.ts';
import { locationText } from '../../../reports/record/source-location.ts';
import { clipped } from '../../../reports/units.ts';
import type { ProcessEnd } from './request-reader.ts';
import type { BadLine } from './requests.ts';

const LONGEST_DETAIL = 4000;
const UTF_8 = new TextDecoder();

/** Why a driver did not run to its end. `detail` is shown under the first line. */
export type Failure = { readonly detail: Message } & (
  | { readonly kind: 'build' | 'crash' | 'stuck' | 'protocol' }
  | { readonly kind: 'lacks'; readonly name: string }
);

/** The words of the program or of its compiler. A report would show a tab as an escape, so it becomes a space. */
export function ownWords(text: string): Message {
  return verbatim(clipped(text.replaceAll('\r\n', '\n').replaceAll('\t', ' ').trimEnd(), LONGEST_DETAIL));
}

export function crashFailure(text: Uint8Array): Failure {
  return { kind: 'crash', detail: ownWords(UTF_8.decode(text)) };
}

export function lackFailure(name: string, advice: Uint8Array): Failure {
  return { kind: 'lacks', name, detail: ownWords(UTF_8.decode(advice)) };
}

export function stuckFailure(timeoutMs: number): Failure {
  return { kind: 'stuck', detail: say('native.stuck.busy', { seconds: timeoutMs / 1000 }) };
}

export function badLineFailure({ line, form }: BadLine): Failure {
  const detail = form ? say('native.protocol.form', { line, form }) : say('native.protocol.unknown', { line });
  return { kind: 'protocol', detail };
}

/** Gives nothing for a program that ended well. An interruption is reported by the run itself. */
export function endFailure({ kind, value, stderr }: ProcessEnd): Failure | undefined {
  if (kind === 'interrupted' || (kind === 'exit' && value === 0)) return undefined;
  const how = say(`native.end.${kind}`, { value });
  const detail = stderr === '' ? how : say('native.end.with-stderr', { how, stderr: ownWords(stderr) });
  return { kind: kind === 'silent' ? 'stuck' : 'crash', detail };
}

export function failureMessage(failure: Failure, platform: string, location: SourceLocation | undefined): Message {
  const { detail } = failure;
  const where = location ? say('native.at', { location: locationText(location) }) : '';
  if (failure.kind === 'lacks') return say('native.lacks', { platform, name: failure.name, where, detail });
  return say(`native.${failure.kind}`, { where, detail });
}
