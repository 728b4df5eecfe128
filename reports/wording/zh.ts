import { inChinese } from '../messages/chinese.ts';
import { inLabTerms, readingInChinese } from '../messages/chinese-terms.ts';
import { messageOf } from '../messages/message.ts';
import { subjectsOf } from '../record/run-record.ts';
import { translateStored } from './frozen-phrasebook.ts';
import { type Wording, wordingIn } from './wording.ts';

/** This has a file of its own so that only a report in Chinese loads the Chinese catalogues and the phrasebook. */
export const CHINESE: Wording = {
  ...wordingIn((_english, chinese) => chinese),
  sentence: (text, record) =>
    inChinese(messageOf(text, record), (stored) => translateStored(stored, subjectsOf(record))),
  message: (message) => inChinese(message, String),
  statement: ({ statement, zh }) => (zh === undefined ? statement : inLabTerms(zh)),
  reading: readingInChinese,
};
