import { type Message, say } from '../messages/message.ts';
import type { JudgedRecord } from '../record/base-record.ts';

export function isProof({ command }: Pick<JudgedRecord, 'command'>): boolean {
  return command === 'prove';
}

/** Why a proof passes. */
export function provedSentence({ rules }: Pick<JudgedRecord, 'rules'>): Message {
  const required = rules.filter(({ grade, kind }) => grade === 'required' && kind === 'functional');
  const [count, proved] = [required.length, required.filter((rule) => rule.proved).length];
  return proved === count ? say('proof.all-proved', { count }) : say('proof.some-proved', { proved, count });
}
