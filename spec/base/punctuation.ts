const NOT_ASCII = /[\u0080-\uffff]/g;
const FULL_WIDTH = { first: 0xff01, last: 0xff5e, offset: 0xfee0 };
const LOOK_ALIKES: Readonly<Record<string, string>> = {
  '"': '“”„‟«»「」『』″',
  "'": '‘’‚‛′',
  ' ': '\u00a0\u2002\u2003\u2007\u2009\u200b\u202f\u3000\ufeff',
  '-': '‐‑‒–—−',
  '[': '【〔',
  ']': '】〕',
  ',': '、',
  '.': '。',
};
const PLAIN = new Map(Object.entries(LOOK_ALIKES).flatMap(([plain, all]) => [...all].map((each) => [each, plain])));

/** A comment, a string in straight quotes, one that a curly quote opens, or one character that is not ASCII. */
const JSON_PART =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]+|\\.)*"?|[“”„＂](?:[^“”＂"\\\n]+|\\.)*[“”＂"]?|[\u0080-\uffff]/g;

/**
 * Gives ASCII for what a word processor or a Chinese input method types in its place: curly quotes, dashes, odd spaces,
 * and full-width punctuation, digits and letters. One character stands for one, so columns stay right.
 */
export function plainPunctuation(text: string): string {
  return text.replace(NOT_ASCII, (character) => {
    const code = character.charCodeAt(0);
    const isFullWidth = code >= FULL_WIDTH.first && code <= FULL_WIDTH.last;
    return isFullWidth ? String.fromCharCode(code - FULL_WIDTH.offset) : (PLAIN.get(character) ?? character);
  });
}

/** Does the same to the syntax of JSON. What stands inside its strings is the user's own text, and is kept. */
export function plainJsonPunctuation(text: string): string {
  return text.replace(JSON_PART, (part) => {
    if (/^["/]/.test(part)) return part;
    if (part.length === 1) return plainPunctuation(part);
    return `"${part.slice(1).replace(/[“”＂]$/, '"')}`;
  });
}

/** Names the first look-alike in the text, for an error on a line where it may be the cause. */
export function punctuationHint(text: string): string {
  const found = text.match(NOT_ASCII)?.find((character) => plainPunctuation(character) !== character);
  if (found === undefined) return '';
  return `. The line has the curly or full-width character ${found}, where ${plainPunctuation(found)} may be meant`;
}
