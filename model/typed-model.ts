import type { ErrorObject } from 'ajv';
import { InputError } from '../spec/base/input-error.ts';
import { parseStream } from '../spec/bus/parse.ts';
import type { Request, Stream } from '../spec/bus/stream.ts';
import type { ChipSpec, HostRule } from '../spec/chip-spec.ts';
import { Chip } from './chip.ts';
import { encodeCommand } from './command-encoder.ts';
import { StreamModel } from './stream-model.ts';

export type Validator = ((data: unknown) => boolean) & { errors?: ErrorObject[] | null };

/** What every conforming chip holds after a stream. Null is "unknown". */
export type Snapshot<Settings> = { readonly [Name in keyof Settings]: Settings[Name] | null } & {
  readonly ram: readonly (number | null)[];
  /** One mask a grid, GRID1 first, with bit 0 for SEG1. Only the bits set in `known` say anything. */
  readonly lit: readonly number[];
  readonly known: readonly number[];
  /** The driver rules that the stream broke. */
  readonly faults: readonly (HostRule | 'ram.shown-unwritten')[];
  /** The expected and open points that its frames depended on. */
  readonly points: readonly string[];
};

/** A chip's reference model, with its commands and settings as types. */
export class TypedModel<Command extends { readonly command: string }, Settings> {
  private readonly load: () => ChipSpec;
  private readonly validate: Validator;
  private chip: Chip | undefined;

  constructor(load: () => ChipSpec, validate: Validator) {
    this.load = load;
    this.validate = validate;
  }

  get spec(): ChipSpec {
    return this.load();
  }

  isLegal(candidate: unknown): candidate is Command {
    return this.validate(candidate);
  }

  /** The frame that sends a command. Throws when the command is not legal. */
  encode(command: Command): Request {
    if (!this.validate(command)) {
      const [{ instancePath = '', message = '' } = {}] = this.validate.errors ?? [];
      const problem = `${instancePath} ${message}`;
      throw new InputError(`${JSON.stringify(command)} is not a ${this.spec.title} command: ${problem}`);
    }
    this.chip ??= Chip.of(this.spec);
    return encodeCommand(this.chip, command);
  }

  /** The command in a frame's bytes, those read included; undefined when they are not a legal one. */
  decode(bytes: readonly number[]): Command | undefined {
    const head = Chip.of(this.spec).commandOf(bytes);
    if (!head?.form.legal || head.dontCare) return undefined;
    const { name, body } = head.form;
    const schemas = this.spec.definitions[name]?.properties ?? {};
    const rest = bytes.slice(head.bytes.length);
    const command = {
      command: name,
      ...Object.fromEntries(Object.entries(head.fields).map(([id, value]) => [id, typed(value, schemas[id]?.type)])),
      ...(body === 'keys' ? { count: rest.length } : (body || rest.length > 0) && { data: rest }),
    };
    return this.isLegal(command) ? command : undefined;
  }

  /** The state after power-on and this input: stream text, or commands and requests. */
  run(input: string | readonly (Command | Request)[]): Snapshot<Settings> {
    const stream: Stream =
      typeof input === 'string' ? parseStream(input) : input.map((step) => ('kind' in step ? step : this.encode(step)));
    const faults = new Set<HostRule | 'ram.shown-unwritten'>();
    const points = new Set<string>();
    const { model } = StreamModel.predict(this.spec, stream, undefined, {
      after: (_, outcome, { showsUnwritten }) => {
        for (const fault of outcome.faults) faults.add(fault);
        for (const point of outcome.points) points.add(point);
        if (showsUnwritten) faults.add('ram.shown-unwritten');
      },
    });
    const schemas = Object.entries(this.spec.definitions.state.properties);
    const settings = schemas.map(([name, { type }], index) => [name, typed(model.state.valueOf(index), type)]);
    const { lit, known } = model.picture();
    return {
      ...Object.fromEntries(settings),
      ram: model.ram,
      lit,
      known: known.map((mask) => mask & 0xffff),
      faults: [...faults],
      points: [...points],
    };
  }
}

function typed(value: number | null, type: string | undefined): number | boolean | null {
  return type === 'boolean' && value !== null ? value === 1 : value;
}
