import type { Stream } from './stream.ts';

const POWER_US = 100_000;
const LOOK_US = 40_000;
const TOKEN_US = 100;

/** What the requests would nominally cost on real hardware, whatever device runs them. */
export function benchUs(requests: Stream): number {
  let total = 0;
  for (const request of requests) {
    if (request.kind === 'bus') total += TOKEN_US * request.tokens.length;
    else if (request.kind === 'look') total += LOOK_US;
    else if (request.kind === 'power') total += POWER_US;
    else if (request.kind === 'wait') total += request.us;
  }
  return total;
}

/** Whole bytes written or read. */
export function busBytes(requests: Stream): number {
  let total = 0;
  for (const request of requests) {
    if (request.kind !== 'bus') continue;
    for (const token of request.tokens) if (typeof token === 'number' || token === 'r') total++;
  }
  return total;
}
