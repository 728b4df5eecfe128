const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/u;

/**
 * Quotes words for a shell, so that a user can paste the line and the shell runs nothing that is inside a word.
 * `platform` is named as Node names it. Any but `win32`, or none, gets POSIX quoting.
 */
export function shellCommand(words: readonly string[], platform?: string): string {
  return words.map(platform === 'win32' ? quoteForWindows : quoteForPosix).join(' ');
}

function quoteForPosix(word: string): string {
  if (/^[\w@+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  if (!UNPRINTABLE.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  // No quote is left inside, so a shell too old for $'…' still sees one inert word.
  const escaped = [...word].map((character) =>
    UNPRINTABLE.test(character) || "'\\".includes(character)
      ? [...new TextEncoder().encode(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('')
      : character,
  );
  return `$'${escaped.join('')}'`;
}

/** Ordinary paths work in both cmd and PowerShell. Other characters get PowerShell's escapes, which cmd does not run. */
function quoteForWindows(word: string): string {
  if (/^[\w+=:./\\-]+$/.test(word)) return word;
  const escaped = [...word].map((character) => {
    if (character === '"') return '""';
    if ('$`“”„'.includes(character)) return `\`${character}`;
    return UNPRINTABLE.test(character) || '%!'.includes(character) ? `$([char]${character.charCodeAt(0)})` : character;
  });
  // A backslash just before the closing quote would escape it.
  return `"${escaped.join('').replace(/\\+$/, '$&$&')}"`;
}
