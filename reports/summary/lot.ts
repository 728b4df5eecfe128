export { lotsOf } from '../lot/lot.ts';
export { lotSentences } from '../lot/lot-sentences.ts';
