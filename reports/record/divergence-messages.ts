import { expectsAllDark, type LedComparison, ledNames, wrongLeds } from '../../spec/bus/led-masks.ts';
import { type Message, say } from '../messages/message.ts';

const SITES_LISTED = 4;

/** Lists the first few places, and counts the rest. */
export function sitesMessage(all: readonly (string | Message)[]): Message {
  const count = all.length - SITES_LISTED;
  const listed = count > 1 ? all.slice(0, SITES_LISTED) : all;
  // A pin's name is the same in Chinese, and so is the comma between two of them.
  const sites = listed.every((site) => typeof site === 'string') ? listed.join(', ') : listed;
  return count > 1 ? say('record.sites-and-more', { sites, count }) : say('record.sites', { sites });
}

/** Each side of a wrong picture in a few words, such as "GRID1 SEG3 lit". */
export function pictureMessages(
  comparison: LedComparison,
  segments: readonly (string | null)[],
): { expected: Message; observed: Message } {
  const wrong = wrongLeds(comparison);
  const side = (masks: readonly number[]): Message => {
    const litLeds = wrong.map((mask, grid) => mask & (masks[grid] ?? 0));
    const darkLeds = wrong.map((mask, grid) => mask & ~(masks[grid] ?? 0));
    const lit = ledsMessage(ledNames(litLeds, segments), 'lit');
    const dark = ledsMessage(ledNames(darkLeds, segments), 'dark');
    return lit && dark ? say('record.lit-and-dark', { lit, dark }) : (lit ?? dark ?? sitesMessage([]));
  };
  return {
    expected: expectsAllDark(comparison, segments) ? say('record.all-dark') : side(comparison.expected),
    observed: comparison.observed.some(Boolean) ? side(comparison.observed) : say('record.all-dark'),
  };
}

function ledsMessage(names: readonly string[], state: 'lit' | 'dark'): Message | undefined {
  const count = names.length - SITES_LISTED;
  if (count > 1) return say(`record.leds-and-more-${state}`, { leds: names.slice(0, SITES_LISTED).join(', '), count });
  return names.length > 0 ? say(`record.leds-${state}`, { leds: names.join(', ') }) : undefined;
}
