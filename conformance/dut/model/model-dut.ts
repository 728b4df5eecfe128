import { ANY_BYTE } from '../../../model/frame.ts';
import type { Picture } from '../../../model/picture.ts';
import { firstReadings } from '../../../model/points.ts';
import type { ModelOptions } from '../../../model/reference-model.ts';
import { type ExpectedWord, StreamModel } from '../../../model/stream-model.ts';
import { Dice } from '../../../spec/base/dice.ts';
import { nextTurn } from '../../../spec/base/next-turn.ts';
import { nominalLevel } from '../../../spec/brightness-bands.ts';
import { type BusWord, DONE, type Reply } from '../../../spec/bus/reply.ts';
import type { Request, Stream, Token } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { DEFAULT_RESOLUTION, type DeviceInfo, type Dut } from '../dut.ts';

const IDLE_LINE = 0xff;

export interface ModelDutOptions {
  /** Decides whatever the model does not know. */
  readonly seed?: number;
  /** Default: the first reading of every point. */
  readonly readings?: ModelOptions['assume'];
}

/** The reference model played as a device. It answers at random wherever the model does not know. */
export class ModelDut implements Dut {
  private readonly spec: ChipSpec;
  private readonly follower: StreamModel;
  private readonly dice: Dice;

  constructor(spec: ChipSpec, { seed = 0, readings = firstReadings(spec) }: ModelDutOptions = {}) {
    this.spec = spec;
    this.follower = new StreamModel(spec, { assume: readings });
    this.dice = new Dice(seed);
  }

  async open(): Promise<DeviceInfo> {
    const can = ['power', 'look', this.spec['x-brightness'].measure, 'bits', ...(this.spec['x-keys'] ? ['keys'] : [])];
    return { name: `${this.spec.$id}-model`, can, resolution: DEFAULT_RESOLUTION, transport: 'model' };
  }

  async run(requests: Stream): Promise<Reply[]> {
    const { words, pictures } = this.follower.prediction;
    // A frame's words are known only when it ends, which may be in a later request.
    for (const request of requests) this.follower.send(request);
    const [due, shown] = [words.splice(0).values(), pictures.splice(0).values()];
    await nextTurn();
    return requests.map((request: Request): Reply => {
      if (request.kind === 'look') return this.look(shown.next().value as Picture);
      return request.kind === 'bus'
        ? { kind: 'bus', words: request.tokens.flatMap((token) => this.answer(token, due)) }
        : DONE;
    });
  }

  async close(): Promise<void> {}

  private answer(token: Token, due: Iterator<ExpectedWord>): BusWord[] {
    if (token !== 'r' && !(typeof token === 'number' && this.spec['x-bus'].ack)) return [];
    const word: ExpectedWord = due.next().value ?? ANY_BYTE;
    return token === 'r' ? [playedWord(word)] : [word.value & word.mask ? 'A' : 'N'];
  }

  private look({ lit: due, known, brightness }: Picture): Reply {
    const { segments } = this.spec['x-display'];
    const { measure, order } = this.spec['x-brightness'];
    const lit = due.map((row, grid) => row | (this.dice.below(1 << segments.length) & ~(known[grid] as number)));
    if (!lit.some(Boolean)) return { kind: 'look', lit };
    const level = nominalLevel(this.spec, brightness ?? this.dice.pick(order));
    return { kind: 'look', lit, [measure === 'duty' ? 'duty' : 'ma']: level };
  }
}

/** What is answered where the model knows only some bits. */
export function playedWord({ value, mask, except = [] }: ExpectedWord): number {
  const filled = [0, IDLE_LINE].map((rest) => (value & mask) | (rest & ~mask));
  return filled.find((byte) => !except.includes(byte)) ?? value;
}

export { nominalLevel };
