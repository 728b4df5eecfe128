import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomStreams } from '../../../../generators/random/random-streams.ts';
import { Target } from '../../../../generators/target.ts';
import type { Chip } from '../../../../model/chip.ts';
import { headsOf } from '../../../../model/command-table.ts';
import { StreamModel } from '../../../../model/stream-model.ts';
import { streamProblem } from '../../../../model/stream-problem.ts';
import { builtinIds, DEFAULT_CHIPS } from '../../../../spec/builtin.ts';
import { formatStream } from '../../../../spec/bus/format.ts';
import { POWER, type Request, type Stream, type Token } from '../../../../spec/bus/stream.ts';
import { effort } from '../../../../spec/testing/effort.ts';
import { loadSpec } from '../../../node/load-spec.ts';
import { packageFile } from '../../../node/package-file.ts';
import { mostCutClocks, operationsOf } from '../operations.ts';
import { SteppedChecker } from '../testing/stepped-checker.ts';

const CHIPS = [
  ...effort([...DEFAULT_CHIPS, 'tm1637', 'tm1640', 'tm1650', 'tm1620', 'ch455'], builtinIds()),
  packageFile('examples/specs/tm1629a.json'),
];

/** Runs of frames with any head that the spec knows, legal or not, and any ending. */
function requestArbitrary(chip: Chip): fc.Arbitrary<Request> {
  const bus = chip.spec['x-bus'];
  const byte = fc.integer({ min: 0, max: 255 });
  const rarely = (arbitrary: fc.Arbitrary<Token[]>): fc.Arbitrary<Token[]> =>
    fc.oneof({ weight: 14, arbitrary: fc.constant([]) }, { weight: 1, arbitrary });
  const cut = fc
    .tuple(byte, fc.integer({ min: 1, max: mostCutClocks(bus) }))
    .map(([value, bits]): Token[] => [{ value: value % 2 ** bits, bits }]);
  const forms = chip.forms.map((form) => {
    const head = fc.constantFrom(...headsOf(form));
    const count = fc.integer({ min: form.shortestBody, max: form.longestBody });
    const body: fc.Arbitrary<Token[]> =
      form.body === 'keys'
        ? count.chain((reads) => rarely(fc.constant(['r'])).map((more) => [...Array(reads).fill('r'), ...more]))
        : fc
            .tuple(
              fc.array(byte, { minLength: form.shortestBody, maxLength: Math.min(4, form.longestBody) }),
              rarely(fc.array(byte)),
            )
            .map((parts) => parts.flat());
    return { weight: form.legal ? 12 : 1, arbitrary: fc.tuple(head, body).map((parts): Token[] => parts.flat()) };
  });
  const partHead = fc.constantFrom(...chip.forms.flatMap(headsOf)).map((head) => head.slice(0, -1));
  const content = fc.oneof(
    ...forms,
    ...[fc.array(byte, { maxLength: 3 }), partHead].map((arbitrary) => ({ weight: 1, arbitrary })),
  );
  const frame = fc.tuple(content, rarely(cut)).map((parts): Token[] => ['[', ...parts.flat()]);
  const stray = rarely(fc.oneof(cut, fc.array(byte, { maxLength: 2 })));
  const tokens = fc.tuple(stray, frame, rarely(frame)).map((parts): Token[] => [...parts.flat(), ']']);
  return fc.oneof(
    { weight: 30, arbitrary: tokens.map((each): Request => ({ kind: 'bus', tokens: each })) },
    { weight: 1, arbitrary: fc.constant(POWER) },
  );
}

/** Holds the checker against the model after each request, and gives how many LEDs and ACK slots were judged. */
function compare(target: Target, checker: SteppedChecker, stream: Stream): { leds: number; acks: number } {
  const { chip } = target;
  const bus = chip.spec['x-bus'];
  const streamModel = new StreamModel(chip.spec, { start: target.start });
  const judged = { leds: 0, acks: 0 };
  checker.restart();
  for (const [at, request] of stream.entries()) {
    const { model, prediction } = streamModel;
    const where = (): string => formatStream(stream.slice(0, at + 1));
    const earlier = prediction.words.length;
    streamModel.send(request);
    const words = prediction.words.slice(earlier);
    const operations = operationsOf([request], bus);
    /** Answers as the model says, but for one slot. */
    const play = (flipped: number): boolean => {
      let slot = 0;
      const wrong = operations.map((operation) => {
        const hasWord = operation.kind.startsWith('read') || (bus.ack && operation.kind === 'byte');
        const acked = hasWord && operation.kind === 'byte' && (words[slot]?.value === 1) !== (slot === flipped);
        slot += Number(hasWord);
        return checker.step(operation, acked);
      });
      return wrong.includes(true);
    };
    const slots = operations.filter(({ kind }) => kind === 'byte' || kind.startsWith('read'));
    for (const [slot, { kind }] of bus.ack && !model.state.lost ? slots.entries() : []) {
      const isJudged = kind === 'byte' && words[slot]?.mask === 1;
      if (checker.trying(() => play(slot)) !== isJudged) expect.fail(`slot ${slot} of the last request in ${where()}`);
      judged.acks += Number(isJudged);
    }
    if (play(-1)) expect.fail(`a right ACK is refused in ${where()}`);
    const { lit, known } = model.picture();
    const expected = {
      settings: [...model.state.settings],
      ram: model.ram,
      lit,
      known: known.map((row) => row & 0xffff),
    };
    const { knowledge } = checker;
    const isAlike = JSON.stringify(knowledge) === JSON.stringify(model.state.lost ? undefined : expected);
    if (!isAlike) expect(knowledge, where()).toEqual(model.state.lost ? undefined : expected);
    judged.leds += lit.filter(Boolean).length;
  }
  return judged;
}

/** The checker stops judging at a stream that no host may send, and at a byte sent against a chip that is answering. */
function isSendable(chip: Chip, request: Request): boolean {
  if (request.kind !== 'bus') return request.kind === 'power';
  const frames = formatStream([request]).match(/\[[^[\]]*/g) ?? [];
  const talksOverRead = frames.some((frame) => {
    const bytes = [...frame.matchAll(/0x(\w\w)(?![.\w])/g)].map(([, digits = '']) => Number.parseInt(digits, 16));
    const command = chip.commandOf(bytes);
    return command?.form.body === 'keys' && bytes.length > command.bytes.length;
  });
  return !talksOverRead && request.tokens.at(-1) === ']' && !streamProblem(chip, [request]);
}

describe.each(CHIPS.map((chip) => [loadSpec(chip).$id, loadSpec(chip)] as const))('the checker of %s', (_, spec) => {
  it.each(['with', 'without'])('knows what the model knows after any frames, %s a reset', (reset) => {
    const target = new Target(spec, reset === 'with' ? ['power'] : []);
    const { chip } = target;
    const checker = new SteppedChecker(chip, target.can('power'));
    const requests = requestArbitrary(chip).filter(
      (each) => isSendable(chip, each) && (each !== POWER || target.can('power')),
    );
    const property = fc.property(fc.array(requests, { maxLength: 25, size: 'max' }), (stream) => {
      compare(target, checker, stream);
    });
    fc.assert(property, { seed: 17, numRuns: effort(25, 150) });
  });

  it("judges the LEDs and ACK slots that the model does in the suite's random streams", () => {
    const target = new Target(spec, ['power', 'look', 'bits']);
    const checker = new SteppedChecker(target.chip, true);
    const judged = { leds: 0, acks: 0, requests: 0 };
    for (const stream of randomStreams(target, 17)) {
      const whole = stream.filter(
        (request) => isSendable(target.chip, request) && (request.kind !== 'bus' || request.tokens[0] === '['),
      );
      const { leds, acks } = compare(target, checker, whole.slice(0, effort(60, 300)));
      judged.leds += leds;
      judged.acks += acks;
      judged.requests += Math.min(whole.length, effort(60, 300));
      if (judged.requests > effort(150, 600)) break;
    }
    expect(judged.leds).toBeGreaterThan(0);
    expect(judged.acks > 0).toBe('bus.ack' in spec['x-rules']);
  });
});
