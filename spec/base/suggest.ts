import { distance } from 'fastest-levenshtein';

/** " Did you mean X?" for the known word nearest to a mistyped one, or nothing when none is near. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const word = typed.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(word, candidate.toLowerCase());
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best === undefined ? '' : ` Did you mean ${best}?`;
}
