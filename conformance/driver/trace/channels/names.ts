import { InputError } from '../../../../spec/base/input-error.ts';
import { printable } from '../../../../spec/base/printable.ts';
import { plainPunctuation } from '../../../../spec/base/punctuation.ts';
import { didYouMean } from '../../../../spec/base/suggest.ts';
import type { Channel } from '../../../capture/capture.ts';
import type { LineName } from '../../../monitor/lines.ts';

const MOST_LISTED = 24;

/** The words that name each line, with those of an SPI port. */
const WORDS: Readonly<Record<LineName, RegExp>> = {
  CLK: /^(clk|clock|scl|sck|sclk|时钟)$/,
  DIO: /^(dio|sda|dat|data|din|mosi|copi|sdi|sdio|数据)$/,
  STB: /^(stb|strobe|n?[cs]sn?|片选)$/,
};

/** The channels whose names hold a word for this line, as "tm_clk" and "CH3 CS#" do. */
export function channelsNamedAs(channels: readonly Channel[], line: LineName): number[] {
  const wordsOf = (name: string): string[] =>
    name
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .split(/\P{L}+/u);
  return indicesOf(
    channels,
    (channel) =>
      !channel.inVector && namesOf(channel).some((name) => wordsOf(name).some((word) => WORDS[line].test(word))),
  );
}

/** The channel that the user means by a name, the end of a path, or a number such as `2`, `D2` or `#2`. */
export function channelCalled(channels: readonly Channel[], wanted: string, fileName: string): number {
  const lower = plainPunctuation(wanted).toLowerCase();
  const number = /^(?:d|ch|channel)?\s*(\d+)$/;
  const tests: ((channel: Channel, index: number) => boolean)[] = [
    ({ paths = [] }) => paths.includes(wanted),
    (channel) => namesOf(channel).includes(wanted),
    (channel) => namesOf(channel).some((name) => plainPunctuation(name).toLowerCase() === lower),
    ({ paths = [] }) => paths.some((path) => `.${path.toLowerCase()}`.endsWith(`.${lower}`)),
    ({ name }) => number.test(lower) && number.exec(name.toLowerCase())?.[1] === number.exec(lower)?.[1],
    (_, index) => wanted === `#${index}`,
  ];
  const found = tests.map((test) => indicesOf(channels, test)).find((indices) => indices.length > 0) ?? [];
  if (found.length === 1) return found[0] as number;
  const shown = printable(wanted, 60);
  if (found.length > 1) {
    throw new InputError(`${fileName} has several channels called "${shown}". Use one of ${listed(channels, found)}.`);
  }
  const hint = didYouMean(wanted, channels.length > MOST_LISTED ? channels.map(({ name }) => name) : []);
  throw new InputError(
    `${fileName} has no channel "${shown}".${hint} It has ${listed(channels, [...channels.keys()])}.`,
  );
}

/** The shortest name that `channelCalled` takes for each channel. */
export function labelsOf(channels: readonly Channel[]): string[] {
  const uses = new Map<string, number>();
  for (const channel of channels) {
    for (const name of new Set([...namesOf(channel), ...(channel.paths ?? [])]))
      uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  return channels.map(
    ({ name, paths = [] }, index) => [name, ...paths].find((each) => each && uses.get(each) === 1) ?? `#${index}`,
  );
}

export function listed(channels: readonly Channel[], indices: readonly number[]): string {
  const labels = labelsOf(channels);
  const shown = indices.slice(0, MOST_LISTED).map((index) => printable(labels[index] ?? '', 80));
  const more =
    indices.length > MOST_LISTED ? ` and ${indices.length - MOST_LISTED} more ("segcheck signals" lists them)` : '';
  return (shown.join(', ') || 'no one-bit channel') + more;
}

function namesOf({ name, paths = [] }: Channel): string[] {
  return [name, ...paths.map((path) => path.slice(path.lastIndexOf('.') + 1))];
}

function indicesOf(channels: readonly Channel[], test: (channel: Channel, index: number) => boolean): number[] {
  return channels.flatMap((channel, index) => (test(channel, index) ? [index] : []));
}
