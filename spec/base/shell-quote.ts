const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/u;

/** A command line that can be printed and pasted: each word reaches the program as it is, and none can act. */
export function shellCommand(words: readonly string[], platform: string = process.platform): string {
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

/** Paths and commands suit both cmd and PowerShell. What the two escape differently is PowerShell's, and inert in cmd. */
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
