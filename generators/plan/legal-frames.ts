import type { Chip, Key, Layout } from '../../model/chip.ts';
import type { ChipCommand } from '../../model/command-encoder.ts';
import { headsOf } from '../../model/command-table.ts';
import type { Frame } from '../../model/frame.ts';
import { memoize } from '../../spec/base/memoize.ts';
import type { Token } from '../../spec/bus/stream.ts';
import type { CommandForm } from '../../spec/encoding.ts';

/** Lists the legal frames of a chip, by kind. */
export class LegalFrames {
  readonly chip: Chip;
  /** The commands that have no body, each with all its frames. */
  readonly settingCommands: readonly (readonly Frame[])[];
  readonly settingFrames: readonly Frame[];
  readonly deadEnds: readonly Frame[];
  /** As `settingCommands`, without the dead ends. A command that has only those has no frames here. */
  readonly undoableCommands: readonly (readonly Frame[])[];
  /** A valid spec has exactly one command that writes the RAM. */
  readonly writeForm: CommandForm;
  /** The head of a write to each address. */
  readonly writeHeads: readonly (readonly number[])[];
  /** A read of every key byte. */
  readonly keyRead: (Frame & { readonly reads: number }) | undefined;
  readonly shortestRead: number;
  readonly keys: readonly Key[];
  /** The layouts that between them show every LED, the one with the most first. */
  readonly views: readonly number[];
  /** A brightness code at neither end, so that a jump to either shows. */
  readonly middleCode: number;
  /** A write of no data to each address. Any other field of the command has its lowest value. */
  private readonly emptyWrites: readonly ChipCommand[];

  static readonly of = memoize((chip: Chip) => new LegalFrames(chip));

  private constructor(chip: Chip) {
    const legal = chip.forms.filter((form) => form.legal);
    const write = legal.find((form) => form.body === 'data') as CommandForm;
    const read = legal.find((form) => form.body === 'keys');
    this.chip = chip;
    this.settingCommands = legal
      .filter((form) => !form.body)
      .map((form) => this.headsOf(form).map((bytes) => ({ bytes })));
    this.settingFrames = this.settingCommands.flat();
    this.deadEnds = this.settingFrames.filter((frame) => this.isDeadEnd(frame));
    this.undoableCommands = this.settingCommands.map((frames) => frames.filter((frame) => !this.isDeadEnd(frame)));
    const heads = this.headsOf(write);
    const headFor = (cell: number): number[] =>
      heads.find((head) => (chip.commandOf(head)?.fields.address ?? 0) === cell) ?? [];
    this.writeHeads = Array.from({ length: chip.ramBytes }, (_, cell) => headFor(cell));
    const command = write.name;
    this.emptyWrites = this.writeHeads.map((head) => ({ command, ...chip.commandOf(head)?.fields, data: [] }));
    this.writeForm = write;
    const [readHead] = read ? this.headsOf(read) : [];
    this.keyRead = read && readHead && { bytes: readHead, reads: read.longestBody };
    this.shortestRead = read?.shortestBody ?? 0;
    this.keys = [...chip.keys.values()];
    this.views = viewsOf(chip.layouts);
    this.middleCode = chip.brightnessCodes[Math.floor(chip.brightnessCodes.length / 3)] as number;
  }

  /** The heads that decode to this form. */
  headsOf(form: CommandForm): number[][] {
    return headsOf(form).filter((head) => this.chip.commandOf(head)?.form === form);
  }

  /** After such a command, as after sleep, no legal one is sure to light the display again. */
  isDeadEnd({ bytes }: Frame): boolean {
    const { atRest } = this.chip.settings;
    return this.chip.assignmentsOf(bytes).some(({ setting, value }) => !((atRest[setting] as number) & (1 << value)));
  }

  /** The tokens inside a frame that reads every key byte, or the first `count`. */
  readTokens(count = this.keyRead?.reads ?? 0): Token[] {
    return [...(this.keyRead?.bytes ?? []), ...new Array<Token>(count).fill('r')];
  }

  writeCommand(address: number, data: readonly number[]): ChipCommand {
    return { ...(this.emptyWrites[address] as ChipCommand), data };
  }

  writeFrame(address: number, data: readonly number[]): number[] {
    const head = this.writeHeads[address] as number[];
    const frame = new Array<number>(head.length + data.length);
    for (let at = 0; at < frame.length; at++)
      frame[at] = (at < head.length ? head[at] : data[at - head.length]) as number;
    return frame;
  }

  /** The sets of keys that the sheet lets be held together, two or more in each. */
  chords(): Key[][] {
    const { chords = 'none', rows = [] } = this.chip.spec['x-keys'] ?? {};
    if (chords === 'none') return [];
    const sameRow = rows.flatMap((_, row) => {
      const keys = this.keys.filter((key) => key.row === row);
      return Array.from({ length: 1 << keys.length }, (_, subset) => keys.filter((_, at) => subset & (1 << at)));
    });
    const across = this.keys.map((key, at) => [key, this.keys[(at * 7 + 5) % this.keys.length] as Key]);
    const all = chords === 'any' ? [...sameRow, ...across, [...this.keys]] : sameRow;
    return all.filter((keys) => new Set(keys).size > 1);
  }
}

function viewsOf(layouts: readonly (Layout | undefined)[]): number[] {
  const ledsIn = (layout: Layout): number => layout.reduce((n, bits) => n + bits.toString(2).split('1').length - 1, 0);
  const ranked = layouts
    .flatMap((layout, value) => (layout ? [{ layout, value }] : []))
    .sort((a, b) => ledsIn(b.layout) - ledsIn(a.layout) || b.value - a.value);
  const contains = (outer: Layout, inner: Layout): boolean => inner.every((bits, at) => !(bits & ~(outer[at] ?? 0)));
  return ranked
    .filter(({ layout }, rank) => !ranked.slice(0, rank).some((wider) => contains(wider.layout, layout)))
    .map(({ value }) => value);
}
