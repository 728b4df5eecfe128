import { ANY_BYTE } from '../../../model/frame.ts';
import type { Picture } from '../../../model/picture.ts';
import { firstReadings } from '../../../model/points.ts';
import type { ModelOptions } from '../../../model/reference-model.ts';
import { type ExpectedWord, type Prediction, StreamModel } from '../../../model/stream-model.ts';
import { Dice } from '../../../spec/base/dice.ts';
import { nextTurn } from '../../../spec/base/next-turn.ts';
import { nominalLevel } from '../../../spec/brightness-bands.ts';
import { type BusWord, DONE, type Reply } from '../../../spec/bus/reply.ts';
import { leavesFrameOpen, type Request, type Stream, type Token } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { DEFAULT_RESOLUTION, type DeviceInfo, type Dut } from '../dut.ts';
import type { Served } from '../server/line-server.ts';

const END_FRAME: Request = { kind: 'bus', tokens: [']'] };

export interface ModelDutOptions {
  /** Decides whatever the model does not know. */
  readonly seed?: number | undefined;
  /** Default: the first reading of every point. */
  readonly readings?: ModelOptions['assume'];
  /** The RAM until the first power cycle, from address 0. A short list is repeated. Default: unknown. */
  readonly initialRam?: readonly number[];
}

type Expected = Pick<Prediction, 'words' | 'pictures'>;

/**
 * The reference model played as a device, for a chip that has a spec and no emulator. `check` sends it batches, `serve`
 * sends it single requests, and `ModelCore` puts it behind pins. It answers at random where the model does not know.
 */
export class ModelDut implements Dut, Served {
  readonly name: string;
  readonly can: readonly string[];
  private readonly spec: ChipSpec;
  private readonly live: StreamModel;
  /** The model takes only whole frames, so a frame that is still open is tried out on this copy. */
  private readonly scratch: StreamModel;
  private readonly dice: Dice;
  /** The requests of the open frame, which `answer` holds back from the live model. */
  private readonly openFrame: Request[] = [];

  constructor(spec: ChipSpec, { seed = 0, readings = firstReadings(spec), initialRam }: ModelDutOptions = {}) {
    this.name = `emulated-${spec.$id}-model`;
    this.can = ['power', 'look', spec['x-brightness'].measure, 'bits', ...(spec['x-keys'] ? ['keys'] : [])];
    this.spec = spec;
    this.live = new StreamModel(spec, { assume: readings });
    this.scratch = new StreamModel(spec, { assume: readings });
    this.dice = new Dice(seed);
    if (!initialRam) return;
    const { ram, ramKnown } = this.live.model.state;
    ram.set(ram.map((_, cell) => initialRam[cell % initialRam.length] as number));
    ramKnown.fill(1);
  }

  async open(): Promise<DeviceInfo> {
    return { name: `${this.spec.$id}-model`, can: this.can, resolution: DEFAULT_RESOLUTION, transport: 'model' };
  }

  async run(requests: Stream): Promise<Reply[]> {
    await nextTurn();
    return this.repliesTo(requests, this.play(requests));
  }

  async close(): Promise<void> {}

  /** Answers one request at once. Inside a frame, the answer is the one that it would get if the frame ended there. */
  answer(request: Request): Reply {
    const isOpen = ['bus', 'wait'].includes(request.kind) && leavesFrameOpen(request, this.openFrame.length > 0);
    this.openFrame.push(request);
    const requests = isOpen ? this.openFrame : this.openFrame.splice(0);
    const expected = isOpen ? this.preview([...requests, END_FRAME]) : this.play(requests);
    return this.repliesTo(requests, expected).at(-1) as Reply;
  }

  /** Acts on the requests, and gives what the model expects of their replies. */
  play(requests: Stream): Expected {
    return drain(this.live, requests);
  }

  /** Gives what `play` would, and leaves the device as it is. */
  preview(requests: Stream): Expected {
    this.scratch.model.state.copyFrom(this.live.model.state);
    return drain(this.scratch, requests);
  }

  private repliesTo(requests: Stream, expected: Expected): Reply[] {
    const [words, pictures] = [expected.words.values(), expected.pictures.values()];
    const wordsOf = (token: Token): BusWord[] => {
      if (token !== 'r' && !(typeof token === 'number' && this.spec['x-bus'].ack)) return [];
      const word = words.next().value ?? ANY_BYTE;
      return token === 'r' ? [playedWord(word)] : [word.value & word.mask ? 'A' : 'N'];
    };
    return requests.map((request): Reply => {
      if (request.kind === 'look') return this.look(pictures.next().value as Picture);
      return request.kind === 'bus' ? { kind: 'bus', words: request.tokens.flatMap(wordsOf) } : DONE;
    });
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

/** Sends the requests to a model, and empties its prediction, which would otherwise grow for as long as it is used. */
function drain(model: StreamModel, requests: Stream): Expected {
  for (const request of requests) model.send(request);
  const { words, pictures, exercised, visits, underTest } = model.prediction;
  exercised.length = visits.length = underTest.length = 0;
  return { words: words.splice(0), pictures: pictures.splice(0) };
}

/** The byte that is sent where the model knows only some of its bits. */
export function playedWord({ value, mask, except = [] }: ExpectedWord): number {
  const filled = [0x00, 0xff].map((rest) => (value & mask) | (rest & ~mask));
  return filled.find((byte) => !except.includes(byte)) ?? value;
}
