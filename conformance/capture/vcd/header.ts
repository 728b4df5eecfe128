import { InputError } from '../../../spec/base/input-error.ts';
import { latin1Bytes, latin1Text } from '../../../spec/base/latin1.ts';
import { printable } from '../../../spec/base/printable.ts';
import { parseDuration, parseRate } from '../../../spec/base/quantity.ts';
import { utf8Text } from '../byte-source.ts';
import type { Channel } from '../capture.ts';
import { checkChannelCount } from '../limits.ts';
import type { Source } from '../source.ts';
import { textChunks, wholeWords } from '../text-chunks.ts';

const WIDEST_VECTOR = 32;
/** A dump of a whole design has millions of vector bits, too many to hold, and the bus is seldom among them. */
const MOST_VECTOR_BITS = 32_768;
const MOST_WORDS_KEPT = 200;
const DEEPEST_SCOPE = 256;
/** These are its two bytes in UTF-8. Two spaces replace them, so that offsets into the file stay right. */
const NO_BREAK_SPACE = '\xC2\xA0';
const NOT_WIRES = /^(real|realtime|shortreal|real_parameter|string|event|parameter|integer|int|time)$/;

interface VcdChannel extends Channel {
  readonly id: string;
  /** The channel's place in its vector, counted from the right. */
  readonly bit: number;
  readonly paths: string[];
}

export interface VcdHeader {
  readonly channels: VcdChannel[];
  /** It includes the identifiers of signals that are not channels, so that their changes are not refused. */
  readonly ids: Set<string>;
  tickNs?: number | undefined;
  sampleRateHz?: number | undefined;
  /** How many vectors came after `MOST_VECTOR_BITS`, and give no channels. */
  vectorsLeftOut: number;
  bodyOffset: number;
  bodyLine: number;
}

/** Reads the declarations, up to `$enddefinitions` or, where that is missing, the first time or value. */
export async function readVcdHeader(source: Source): Promise<VcdHeader> {
  const declarations = new Declarations(source.name);
  const { header } = declarations;
  let offset = source.textStart;
  let section: string[] | undefined;
  for await (const chunk of textChunks(source, offset, wholeWords, () => header.bodyLine)) {
    const text = latin1Text(chunk).replaceAll(NO_BREAK_SPACE, '  ');
    // biome-ignore lint/suspicious/noControlCharactersInRegex: every control character separates words
    for (const { 0: word, index } of text.matchAll(/\n|[^\x00- ]+/g)) {
      header.bodyOffset = offset + index;
      if (word === '\n') header.bodyLine++;
      else if (section === undefined) {
        if (header.ids.size > 0 && /^(#|\$dump|\$enddefinitions)/.test(word)) return header;
        if (word.startsWith('$') && word !== '$end') section = [word];
      } else if (word === '$end') {
        declarations.take(section);
        section = undefined;
      } else if (section.length < MOST_WORDS_KEPT) section.push(word);
    }
    offset += chunk.length;
  }
  const cause = header.ids.size > 0 || section ? 'is truncated inside its VCD header' : 'declares no signal';
  throw new InputError(`${source.name} ${cause}, so it holds no edges.`);
}

class Declarations {
  readonly header: VcdHeader = { channels: [], ids: new Set(), vectorsLeftOut: 0, bodyOffset: 0, bodyLine: 1 };
  private readonly scopes: string[] = [];
  private readonly wires = new Map<string, VcdChannel>();
  private readonly fileName: string;
  private count = 0;
  private vectorBits = 0;

  constructor(fileName: string) {
    this.fileName = fileName;
  }

  take([keyword, ...words]: readonly string[]): void {
    const text = words.join(' ');
    if (keyword === '$var') this.declare(words);
    else if (keyword === '$upscope') this.scopes.pop();
    else if (keyword === '$scope') {
      if (this.scopes.push(readable(words.slice(1))) > DEEPEST_SCOPE) this.refuse('scopes nest too deep at', text);
    } else if (keyword === '$timescale') {
      this.header.tickNs = parseDuration(text);
      if (!((this.header.tickNs ?? 0) > 0)) this.refuse('cannot read the timescale', text);
    } else if (keyword === '$comment') {
      const stated = /(?:channels at|sample ?rate(?: of)?[:= ]*) ?([\d.]+ ?[kmg]?(?:hz|sa?\/s))/i.exec(text)?.[1];
      this.header.sampleRateHz ??= parseRate(stated ?? '');
    }
  }

  private declare(words: readonly string[]): void {
    const [type = '', size, id, ...reference] = words;
    const width = Number(size);
    if (id === undefined || !(width >= 0)) this.refuse('cannot read the declaration', words.join(' '));
    checkChannelCount(this.fileName, ++this.count);
    this.header.ids.add(id);
    if (NOT_WIRES.test(type) || width > WIDEST_VECTOR) return;
    const name = readable(reference).replace(/^\\/, '').replace(' [', '[') || id;
    if (width === 1) {
      this.addChannel(id, 0, name, false);
      return;
    }
    this.vectorBits += width;
    if (this.vectorBits > MOST_VECTOR_BITS) {
      this.header.vectorsLeftOut++;
      return;
    }
    const [, stem = name, left = width - 1, right = 0] = /^(.*)\[(\d+):(\d+)\]$/.exec(name) ?? [];
    const step = Number(left) >= Number(right) ? 1 : -1;
    for (let bit = 0; bit < width; bit++) this.addChannel(id, bit, `${stem}[${Number(right) + bit * step}]`, true);
  }

  private addChannel(id: string, bit: number, name: string, inVector: boolean): void {
    const path = [...this.scopes.filter(Boolean), name].join('.');
    const known = this.wires.get(`${id} ${bit}`);
    const channel: VcdChannel = known ?? { id, bit, name, paths: [], inVector };
    channel.paths.push(path);
    if (known) return;
    this.wires.set(`${id} ${bit}`, channel);
    this.header.channels.push(channel);
  }

  private refuse(problem: string, text: string): never {
    throw new InputError(`${this.fileName}, line ${this.header.bodyLine}: ${problem} "${printable(text, 60)}"`);
  }
}

function readable(words: readonly string[]): string {
  return utf8Text(latin1Bytes(words.join(' ').slice(0, 1024)));
}
