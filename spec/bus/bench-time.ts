import type { Request, Stream, Token } from './stream.ts';

const POWER_US = 100_000;
const LOOK_US = 40_000;
const TOKEN_US = 100;

/** What the requests would nominally cost on real hardware, whatever device runs them. */
export function benchUs(requests: Stream): number {
  return requests.reduce((total, request) => total + requestUs(request), 0);
}

export function requestUs(request: Request): number {
  if (request.kind === 'bus') return TOKEN_US * request.tokens.length;
  if (request.kind === 'wait') return request.us;
  return request.kind === 'look' ? LOOK_US : request.kind === 'power' ? POWER_US : 0;
}

export function busBytes(requests: Stream): number {
  return requests.reduce((total, request) => total + (request.kind === 'bus' ? bytesIn(request.tokens) : 0), 0);
}

/** Whole bytes written or read. */
export function bytesIn(tokens: readonly Token[]): number {
  let count = 0;
  for (let at = 0; at < tokens.length; at++) if (typeof tokens[at] === 'number' || tokens[at] === 'r') count++;
  return count;
}
