import { distance } from 'fastest-levenshtein';

/** " Did you mean X?" for the known word nearest to a mistyped one, or nothing when none is near. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const word = typed.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of known) {
    const other = candidate.toLowerCase();
    const edits = distance(word, other);
    // Two letters exchanged are a likelier slip than one wrong letter.
    const cost = edits === 2 && sortedLetters(word) === sortedLetters(other) ? 0.5 : edits;
    if (cost < bestDistance) [best, bestDistance] = [candidate, cost];
  }
  return best === undefined ? '' : ` Did you mean ${best}?`;
}

function sortedLetters(word: string): string {
  return [...word].sort().join('');
}
