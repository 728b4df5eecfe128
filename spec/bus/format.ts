import type { Request, Stream, Token } from './stream.ts';

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));
const SHORTEST_REPEAT = 4;

/** Upper-case hex digits, at least two, with no prefix. */
export function hex(value: number): string {
  return HEX[value] ?? value.toString(16).toUpperCase();
}

export function formatToken(token: Token): string {
  if (typeof token === 'string') return token;
  return typeof token === 'number' ? `0x${hex(token)}` : `0x${hex(token.value)}.${token.bits}`;
}

/** A request as one line of the DUT protocol, without its line end. */
export function formatRequest(request: Request): string {
  switch (request.kind) {
    case 'bus':
      return `bus ${request.tokens.map(formatToken).join(' ')}`;
    case 'wait':
      return `wait ${request.us}`;
    case 'keys':
      return ['keys', ...request.keys].join(' ');
    default:
      return request.kind;
  }
}

/** Tokens as people read them: tight brackets, and long runs as `0x00:14`. */
export function formatTokens(tokens: readonly Token[]): string {
  const words: string[] = [];
  for (let at = 0; at < tokens.length; ) {
    const token = tokens[at] as Token;
    let run = 1;
    while (token !== '[' && token !== ']' && tokens[at + run] === token) run++;
    if (run < SHORTEST_REPEAT) run = 1;
    words.push(run > 1 ? `${formatToken(token)}:${run}` : formatToken(token));
    at += run;
  }
  return words.join(' ').replaceAll('[ ', '[').replaceAll(' ]', ']');
}

/** A stream as the text that `replay` takes. Neighbouring bus requests share one statement. */
export function formatStream(stream: Stream, separator: '; ' | '\n' = '; '): string {
  return stream
    .map((request, at) => {
      const text = request.kind === 'bus' ? formatTokens(request.tokens) : formatRequest(request);
      if (at === 0) return text;
      return (request.kind === 'bus' && stream[at - 1]?.kind === 'bus' ? ' ' : separator) + text;
    })
    .join('');
}
