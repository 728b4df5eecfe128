import type { ExpectedByte, Frame, FrameOutcome } from '../../model/frame.ts';
import type { ReferenceModel } from '../../model/reference-model.ts';
import { StreamModel } from '../../model/stream-model.ts';
import { ledMatrix } from '../../reports/text/led-matrix.ts';
import { brightnessLevel, counted, duration } from '../../reports/units.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { plainPunctuation } from '../../spec/base/punctuation.ts';
import { brightnessUnit, statedLevel } from '../../spec/brightness-bands.ts';
import { formatStream, formatToken } from '../../spec/bus/format.ts';
import type { LocatedRequest } from '../../spec/bus/parse.ts';
import { LOOK, type Request } from '../../spec/bus/stream.ts';
import { type ChipSpec, keysOf } from '../../spec/chip-spec.ts';
import { type DriverRule, driverRulesOf } from '../driver/protocol/driver-rules.ts';
import { frameMeaning, inSentence } from '../driver/protocol/frame-text.ts';
import { heading, reachText } from './wording.ts';

const MOST_SHOWN = 32;
const LONGEST_LINE = 200;
const STREAM_TEXT = /[[\];]|^\s*(0x|(S +)?[0-9a-f]{2}(\s|$)|(bus|wait|keys)\s|(look|power)\s*$)/i;

/** Whether a user meant this text as a stream or a log of bytes, and not as the id of a topic. */
export function looksLikeStream(text: string): boolean {
  return STREAM_TEXT.test(plainPunctuation(text));
}

/**
 * What a stream does after power-on, request by request, on a chip that takes the default reading of every point.
 * An unusable stream throws before the first line is given, and the error calls it `source`.
 */
export function* streamStory(spec: ChipSpec, located: readonly LocatedRequest[], source: string): Generator<string> {
  if (located.length === 0) throw new InputError(`${source} holds no request`);
  requireKnownKeys(spec, located, source);
  yield* [...heading(spec), ''];
  const narrator = new Narrator(spec);
  for (const { request } of located) {
    yield printable(formatStream([request]), LONGEST_LINE);
    yield* narrator.follow(request);
  }
  if (located.at(-1)?.request.kind === 'look') return;
  yield 'At the end';
  yield* narrator.follow(LOOK);
}

function requireKnownKeys(spec: ChipSpec, located: readonly LocatedRequest[], source: string): void {
  const keys = keysOf(spec).map(({ name }) => name);
  for (const { request, line } of located) {
    const unknown = request.kind === 'keys' ? request.keys.find((key) => !keys.includes(key)) : undefined;
    if (unknown === undefined) continue;
    const hint = keys.length > 0 ? ` Its keys run from ${keys[0]} to ${keys.at(-1)}.` : '';
    throw new InputError(`${source}, line ${line}: the ${spec.title} has no key "${printable(unknown, 40)}".${hint}`);
  }
}

class Narrator {
  private readonly spec: ChipSpec;
  private readonly driverRules: readonly DriverRule[];
  private readonly usual: StreamModel;
  /** This model assumes no reading of any point, so it knows when the sheet stops promising anything. */
  private readonly strict: StreamModel;
  private lines: string[] = [];
  private settings: string[];
  private showedUnwritten = false;

  constructor(spec: ChipSpec) {
    this.spec = spec;
    this.driverRules = driverRulesOf(spec);
    this.strict = new StreamModel(spec);
    this.usual = new StreamModel(spec, { assume: 'first-readings' }, { after: this.tellFrame.bind(this) });
    this.settings = this.currentSettings();
  }

  /** The indented lines that say what the request does. */
  follow(request: Request): string[] {
    const { usual, strict } = this;
    const wasLost = strict.model.state.lost;
    this.lines = [];
    usual.send(request);
    strict.send(request);
    if (request.kind === 'look') this.tellPicture();
    if (request.kind === 'power') {
      this.lines.push('starts afresh: the RAM is unknown, and no key is held');
      this.settings = this.currentSettings();
    }
    if (request.kind === 'look' || request.kind === 'keys') this.tellPoints(usual.model.points);
    if (request.kind === 'bus' && this.lines.length === 0) this.lines.push('is not a whole frame');
    if (strict.model.state.lost && !wasLost) {
      this.lines.push('From here the datasheet promises nothing, until a power cycle.');
    }
    // A run of stray bytes would otherwise repeat one line for each byte.
    return this.lines.filter((line, at, all) => line !== all[at - 1]).map((line) => `    ${line}`.trimEnd());
  }

  private tellFrame(frame: Frame, outcome: FrameOutcome, model: ReferenceModel): void {
    const { command, reads, acks } = outcome;
    const { lines } = this;
    lines.push(this.meaning(frame, outcome));
    if (command?.form.body === 'data') this.tellCells(frame, command.fields.address ?? 0, command.bytes.length);
    const slots = acks.map((ack) => (ack === null ? '?' : ack ? 'A' : 'N'));
    if (slots.length > 0) lines.push(`ACK slots: ${abridged(slots)}`);
    if (reads.length > 0) lines.push(`reads ${abridged(reads.map(byteText))}${this.whyUnknown(reads, model)}`);
    const settings = this.currentSettings();
    const changed = settings.filter((text, at) => text !== this.settings[at]);
    this.settings = settings;
    if (changed.length > 0) lines.push(`now ${changed.join(', ')}`);
    const faults: string[] = [...outcome.faults];
    if (model.showsUnwritten && !this.showedUnwritten) faults.push('ram.shown-unwritten');
    this.showedUnwritten = model.showsUnwritten;
    for (const { id, severity, statement } of this.driverRules) {
      if (faults.includes(id)) lines.push(`${severity} for a driver, ${id}: ${inSentence(statement)}`);
    }
    this.tellPoints(outcome.points);
  }

  private meaning({ bytes, reads = 0, cutBits, malformed, restarted }: Frame, { command }: FrameOutcome): string {
    if (malformed) return 'is left open, or is not bytes followed by reads: no datasheet describes it';
    const cut = cutBits ? `a byte cut after ${counted(cutBits, 'bit')}` : '';
    // Only a bracketed frame says whether it was restarted.
    if (bytes.length === 0 && restarted === undefined) return 'clocks outside any frame';
    if (bytes.length === 0) return cut || (reads ? 'a read with no command' : 'an empty frame');
    const { kind } = this.usual.model.chip.commands.decode(bytes);
    const undecoded = kind === 'incomplete' ? 'a command that stops early' : 'no command';
    const meaning = command ? frameMeaning(this.spec, command, bytes.length + reads).text : undecoded;
    return cut ? `${meaning}, then ${cut}` : meaning;
  }

  private tellCells({ bytes }: Frame, address: number, start: number): void {
    const { chip, ram } = this.usual.model;
    const grids = bytes
      .slice(start, start + chip.ramBytes)
      .flatMap((byte, at) => (ram[address + at] === byte && chip.wired[address + at] ? [address + at] : []))
      .map((cell) => `GRID${Math.floor(cell / chip.bytesPerGrid) + 1}`);
    if (grids.length > 0) this.lines.push(`stored for ${[...new Set([grids[0], grids.at(-1)])].join(' to ')}`);
  }

  private whyUnknown(reads: readonly ExpectedByte[], { state }: ReferenceModel): string {
    const settleUs = this.spec['x-keys']?.settleUs ?? 0;
    if (reads.some(({ mask }) => mask !== 0) || state.quietUs >= settleUs) return '';
    return `, since keys take ${duration(settleUs * 1000)} to settle: add "wait ${settleUs}"`;
  }

  private tellPoints(ids: readonly string[]): void {
    for (const id of ids) {
      const point = this.spec['x-points'][id];
      if (!point) continue;
      const { id: reading, means } = point.readings[0] ?? {};
      this.lines.push(
        `${point.grade} point ${id}, taken as ${reading} (${means}). Another reading may change ${reachText(point)}.`,
      );
    }
  }

  private tellPicture(): void {
    const picture = this.usual.prediction.pictures.pop();
    const { on } = this.usual.model;
    if (!picture || on === false) {
      this.lines.push('dark: the display is off');
      return;
    }
    const { lit, known, brightness } = picture;
    const level = brightness === null ? undefined : statedLevel(this.spec, brightness);
    const value = level === undefined ? '' : ` (${brightnessLevel(level, brightnessUnit(this.spec))})`;
    this.lines.push(on ? `on, at brightness ${brightness ?? 'unknown'}${value}` : 'on or off: it is not known which');
    if (on) this.lines.push(...ledMatrix({ lit, known, segments: this.spec['x-display'].segments }));
  }

  private currentSettings(): string[] {
    const { state } = this.usual.model;
    return Object.entries(this.spec.definitions.state.properties).map(([name, { type }], setting) => {
      const value = state.valueOf(setting);
      return `${name}=${value === null ? 'unknown' : type === 'boolean' ? value === 1 : value}`;
    });
  }
}

/** A byte that is only partly known is shown bit by bit. */
function byteText({ value, mask }: ExpectedByte): string {
  if (mask === 0xff) return formatToken(value);
  if (mask === 0) return '0x??';
  return `0b${[7, 6, 5, 4, 3, 2, 1, 0].map((bit) => ((mask >> bit) & 1 ? (value >> bit) & 1 : '?')).join('')}`;
}

function abridged(words: readonly string[]): string {
  return words.slice(0, MOST_SHOWN).join(' ') + (words.length > MOST_SHOWN ? ' …' : '');
}
