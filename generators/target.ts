import { Chip } from '../model/chip.ts';
import { type ChipCommand, encodeCommand } from '../model/command-encoder.ts';
import { type BuiltinCommands, MODEL_LOADERS } from '../model/generated/by-id.ts';
import type { ModelOptions } from '../model/reference-model.ts';
import type { RuleSet } from '../model/rule-set.ts';
import { StreamModel } from '../model/stream-model.ts';
import { isBuiltin } from '../spec/builtin.ts';
import type { Capability } from '../spec/bus/reply.ts';
import type { Request, Stream, Token } from '../spec/bus/stream.ts';
import { type ChipSpec, keysJoinOutputs } from '../spec/chip-spec.ts';
import { Goals } from './plan/goals.ts';
import { LegalFrames } from './plan/legal-frames.ts';

export const ALL_CAPABILITIES: readonly Capability[] = ['power', 'look', 'duty', 'current', 'bits', 'keys'];

/** The chip that streams are made for, and what the DUT can do. */
export class Target {
  readonly chip: Chip;
  readonly legalFrames: LegalFrames;
  readonly goals: Goals;
  /** The model that followed each random stream as it was written. Running it again would cost a third of a check. */
  readonly followed = new WeakMap<Stream, StreamModel>();
  private brokenRules: RuleSet = 0;
  private typedModel: { encode(command: ChipCommand): Request } | undefined;
  private readonly capabilities: ReadonlySet<string>;

  constructor(spec: ChipSpec, capabilities: readonly string[] = ALL_CAPABILITIES) {
    this.chip = Chip.of(spec);
    this.legalFrames = LegalFrames.of(this.chip);
    this.goals = Goals.of(this.legalFrames);
    this.capabilities = new Set(capabilities);
  }

  /** Rules already seen to fail. Streams avoid them, so that a known fault does not hide a new one. */
  get broken(): RuleSet {
    return this.brokenRules;
  }

  get start(): NonNullable<ModelOptions['start']> {
    return this.can('power') ? 'power-on' : 'unknown';
  }

  get readsKeys(): boolean {
    return this.can('keys') && this.legalFrames.keyRead !== undefined && this.legalFrames.keys.length > 0;
  }

  /** Whether the device has to let go of the keys for each look, which ends a long press. */
  get releasesKeysToLook(): boolean {
    return this.readsKeys && this.capabilities.has('fixture') && keysJoinOutputs(this.chip.spec);
  }

  /** The most cells to write in one frame. */
  get longestWrite(): number {
    return this.broken & this.chip.rules.of.autoIncrement ? 1 : this.legalFrames.writeForm.longestBody;
  }

  get bursts(): boolean {
    return this.longestWrite > 1;
  }

  markBroken(rules: RuleSet): void {
    this.brokenRules |= rules;
  }

  /** The model after the stream, assuming no reading. One kept in `followed` is handed over only once. */
  predict(stream: Stream): StreamModel {
    const kept = this.followed.get(stream);
    // A WeakMap keeps its values until a full collection, which lets the heap grow.
    this.followed.delete(stream);
    return kept ?? StreamModel.predict(this.chip.spec, stream, { start: this.start });
  }

  /**
   * Loads a built-in chip's generated model, and no other chip's. From then on that model encodes each random command,
   * and so holds it against the schema before it is sent. A user's spec has only the encoder that all models share.
   */
  async loadTypedModel(): Promise<void> {
    const { spec } = this.chip;
    if (isBuiltin(spec)) this.typedModel = await MODEL_LOADERS[spec.$id as keyof BuiltinCommands]();
  }

  /** The tokens that send a command, brackets included. */
  encode(command: ChipCommand): readonly Token[] {
    const request = this.typedModel?.encode(command) ?? encodeCommand(this.chip, command);
    return request.kind === 'bus' ? request.tokens : [];
  }

  /** The bytes of a command that reads nothing. */
  bytesOf(command: ChipCommand): number[] {
    return this.encode(command).slice(1, -1) as number[];
  }

  can(capability: Capability): boolean {
    return this.capabilities.has(capability);
  }
}
