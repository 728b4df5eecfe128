import { expect, it } from 'vitest';
import { Framer } from './framer.ts';
import type { Token } from './stream.ts';

it('tells of each frame, of how it ended, and of the tokens between frames', () => {
  const events: unknown[] = [];
  const framer = new Framer<unknown[]>({
    open: (restarted) => (restarted ? ['restarted'] : []),
    add: (frame, token) => frame.push(token),
    close: (frame, ending) => events.push([...frame, ending]),
    stray: (token) => events.push(token),
  });
  const tokens: Token[] = [1, ']', '[', 2, '[', 3, 'r', ']', '[', ']', '[', 4];
  for (const token of tokens) framer.take(token);
  expect(framer.frame).toEqual([4]);
  framer.abandon();
  framer.abandon();
  expect(events).toEqual([1, ']', [2, 'restart'], ['restarted', 3, 'r', 'closed'], ['closed'], [4, 'abandoned']]);
});
