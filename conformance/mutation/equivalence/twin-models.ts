import type { Pattern } from '../../../generators/stream-builder.ts';
import type { Chip, Layout } from '../../../model/chip.ts';
import type { ChipState } from '../../../model/chip-state.ts';
import { ANY_BYTE } from '../../../model/frame.ts';
import type { Picture } from '../../../model/picture.ts';
import { YES } from '../../../model/settings.ts';
import { StreamModel } from '../../../model/stream-model.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { fits, isJudged } from '../../chip/scoreboard/words.ts';
import { playedWord } from '../../dut/model/model-dut.ts';

type Snapshot = Pick<ChipState, 'settings' | 'held' | 'noKeySeen'>;

/** The states of the two models. It leaves out their RAM, and keeps only whether the two RAMs agree. */
export interface Position {
  readonly key: string;
  readonly snapshots: readonly [Snapshot, Snapshot];
  /** The mutant's RAM has every value that is required. If it does not, all its cells count as unknown. */
  readonly holdsRam: boolean;
}

/** `lost` means that the sheet requires nothing after this step. */
export type TwinStep = 'agrees' | 'differs' | 'lost';

/** A spec's model, which knows only what is required, run beside a mutant as it is played. */
export class TwinModels {
  readonly chip: Chip;
  /** For each brightness code that was required, the codes that the mutant showed instead. */
  readonly codes = new Map<number, Set<number | null>>();
  /** The RAM bits that some layout shows. */
  private readonly shown: Layout;
  private readonly required: StreamModel;
  private readonly mutant: StreamModel;

  constructor(spec: ChipSpec, mutated: ChipSpec) {
    this.required = new StreamModel(spec);
    this.mutant = new StreamModel(mutated, { assume: 'first-readings' });
    this.chip = this.required.model.chip;
    this.shown = this.chip.wired.map((_, cell) =>
      this.chip.layouts.reduce((bits, layout) => bits | (layout?.[cell] ?? 0), 0),
    );
  }

  /** Identifies the position, without the cost of copying its states. */
  get key(): string {
    const [due, state] = [this.required.model.state, this.mutant.model.state];
    return keyOf(due) + keyOf(state) + Number(holdsKnownCells(state, due, this.shown));
  }

  get position(): Position {
    const [due, state] = [this.required.model.state, this.mutant.model.state];
    return {
      key: this.key,
      snapshots: [snapshotOf(due), snapshotOf(state)],
      holdsRam: holdsKnownCells(state, due, this.shown),
    };
  }

  /** Sends the stream from a position with this pattern in the RAM and all keys settled. */
  step({ snapshots, holdsRam }: Position, ram: Pattern, stream: Stream): TwinStep {
    const { required, mutant } = this;
    restore(required, snapshots[0], ram);
    for (const request of stream) required.send(request);
    const due = required.model.state;
    if (due.lost && !required.prediction.words.some(isJudged)) return 'lost';
    restore(mutant, snapshots[1], ram);
    if (!holdsRam) mutant.model.state.ramKnown.fill(0);
    for (const request of stream) mutant.send(request);
    const { words, pictures } = mutant.prediction;
    if (!required.prediction.words.every((word, at) => fits(word, playedWord(words[at] ?? ANY_BYTE)))) return 'differs';
    if (due.lost) return 'lost';
    forgetFreeNumbers(mutant.model.state, due);
    const showsAll = required.prediction.pictures.every((picture, at) => this.shows(pictures[at] as Picture, picture));
    const keysAreLate = this.chip.keys.size > 0 && due.lit === YES && mutant.model.state.quietUs < due.quietUs;
    return showsAll && !keysAreLate ? 'agrees' : 'differs';
  }

  private shows(picture: Picture, due: Picture): boolean {
    if (due.brightness !== null && due.lit.some(Boolean)) {
      this.codes.set(due.brightness, (this.codes.get(due.brightness) ?? new Set()).add(picture.brightness));
    }
    return due.known.every((known, grid) => {
      const unsure = ~(picture.known[grid] ?? -1);
      return (known & (unsure | ((picture.lit[grid] ?? 0) ^ (due.lit[grid] as number)))) === 0;
    });
  }
}

/** Where nothing is required of a setting with many values, one state that allows them all stands for each. */
function forgetFreeNumbers(state: ChipState, due: ChipState): void {
  const { unknown } = due.chip.settings;
  for (let setting = 0; setting < unknown.length; setting++) {
    const all = unknown[setting] as number;
    if (all > 0xff && ((due.settings[setting] as number) & all) === all) state.forgetSetting(setting);
  }
}

function holdsKnownCells(state: ChipState, due: ChipState, shown: Layout): boolean {
  for (let cell = 0; cell < shown.length; cell++) {
    const bits = due.ramKnown[cell] ? (shown[cell] as number) : 0;
    if (bits && (!state.ramKnown[cell] || ((state.ram[cell] as number) ^ (due.ram[cell] as number)) & bits))
      return false;
  }
  return true;
}

function keyOf({ settings, held, noKeySeen }: ChipState): string {
  let key = String.fromCharCode(2 * held.length + Number(noKeySeen));
  for (const values of settings) key += String.fromCharCode(values & 0xffff, values >>> 16);
  return key;
}

function snapshotOf({ settings, held, noKeySeen }: ChipState): Snapshot {
  return { settings: settings.slice(), held, noKeySeen };
}

function restore({ model: { state, chip }, prediction }: StreamModel, snapshot: Snapshot, ram: Pattern): void {
  state.settings.set(snapshot.settings);
  state.held = snapshot.held;
  state.noKeySeen = snapshot.noKeySeen;
  state.lost = false;
  state.quietUs = chip.spec['x-keys']?.settleUs ?? 0;
  state.lastCodeRead = null;
  state.ramKnown.fill(1);
  for (let cell = 0; cell < chip.ramBytes; cell++) state.ram[cell] = ram(cell);
  prediction.words.length = prediction.pictures.length = 0;
}
