import { printable } from '../../spec/base/printable.ts';
import type { Wording } from '../wording/wording.ts';
import { lotWords } from './lot-wording.ts';

/** As many of the names as fit in about `room` characters, and how many more there are. */
export function nameList(names: readonly string[], words: Wording, room = 300): string {
  let used = 0;
  const shown = names
    .map((name) => printable(name))
    .filter((name, at) => {
      used += name.length + words.comma.length;
      return at === 0 || used <= room;
    });
  const list = printable(shown.join(words.comma), room);
  return shown.length < names.length ? list + lotWords(words).andMore(names.length - shown.length) : list;
}
