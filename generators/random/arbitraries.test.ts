import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type FrameObserver, StreamModel } from '../../model/stream-model.ts';
import { streamProblem } from '../../model/stream-problem.ts';
import { builtinIds, builtinSpec, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { formatStream } from '../../spec/bus/format.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import { effort } from '../../spec/testing/effort.ts';
import { Target } from '../target.ts';
import { illegalStreamsByKind, legalStreamArbitrary, mixedStreamArbitrary } from './arbitraries.ts';

/** Every driver rule, chip rule and point that the model reports of a stream. */
function reported(target: Target, stream: Stream): { faults: string[]; tested: string[]; everLost: boolean } {
  const [faults, tested] = [new Set<string>(), new Set<string>()];
  const after: FrameObserver['after'] = (_frame, outcome, model) => {
    for (const fault of outcome.faults) faults.add(fault);
    if (model.showsUnwritten) faults.add('ram.shown-unwritten');
    for (const id of [...outcome.points, ...model.chip.rules.idsIn(outcome.rules)]) tested.add(id);
  };
  const { everLost } = StreamModel.predict(target.chip.spec, stream, { start: target.start }, { after }).prediction;
  return { faults: [...faults], tested: [...tested], everLost };
}

function isLegal(target: Target, stream: Stream): boolean {
  const { faults, everLost } = reported(target, stream);
  return faults.length === 0 && !everLost && !streamProblem(target.chip, stream);
}

// Each chip that is left out is a close relative of one of these.
const RELATIVES = ['tm1616', 'tm1618', 'tm1637', 'tm1638', 'tm1640', 'tm1650', 'ch455'];

describe.each(effort([...DEFAULT_CHIPS, ...RELATIVES], builtinIds()))('%s', (id) => {
  const target = new Target(builtinSpec(id));

  it('legal streams break no rule', () => {
    const streams = fc.sample(legalStreamArbitrary(target, 40), { seed: 1, numRuns: effort(15, 400) });
    expect(streams.filter((stream) => !isLegal(target, stream)).map((stream) => formatStream(stream))).toEqual([]);
  });

  it('keeps with a random stream the prediction that a fresh model would make', () => {
    for (const stream of fc.sample(mixedStreamArbitrary(target, 60), { seed: 3, numRuns: effort(2, 40) })) {
      expect(target.followed.get(stream)?.prediction).toEqual(StreamModel.predict(target.chip.spec, stream).prediction);
    }
  });

  it('each illegal kind breaks what it claims, and nothing that the protocol forbids is sent', () => {
    for (const arbitrary of illegalStreamsByKind(target, 6)) {
      for (const { breaks, stream } of fc.sample(arbitrary, { seed: 2, numRuns: effort(6, 100) })) {
        const { faults, tested } = reported(target, stream);
        expect([...faults, ...tested], formatStream(stream)).toContain(breaks);
        expect(streamProblem(target.chip, stream)).toBeUndefined();
      }
    }
  });
});

it('has every kind of illegal stream that suits the bus', () => {
  const kindsOf = (id: string): string[] =>
    illegalStreamsByKind(new Target(builtinSpec(id)), 1).flatMap((kind) => fc.sample(kind, 1).map(({ kind }) => kind));
  const threeWire = ['cut-byte', 'stray-clocks', 'empty-frame', 'overrun', 'fixed-burst', 'extra-bytes', 'testMode'];
  expect(kindsOf('vk1624')).toEqual(expect.arrayContaining([...threeWire, 'addressPastEnd', 'readKeys']));
  expect(kindsOf('vk1629d')).toEqual(expect.arrayContaining([...threeWire, 'extra-read', 'highAddress']));
  expect(kindsOf('vk16d32aq')).toEqual(
    expect.arrayContaining(['otherAddress', 'repeated-start', 'write-out-of-turn', 'unknownRegister']),
  );
});

describe('shrinking under fast-check', () => {
  const SEEDS = Array.from({ length: effort(3, 200) }, (_, seed) => seed);

  /** The distinct counterexamples that the seeds shrink to, when a stream fails by matching `fails`. */
  function shrunk(streams: fc.Arbitrary<Stream>, fails: RegExp, check: (stream: Stream) => boolean): string[] {
    const strays: string[] = [];
    const property = fc.property(streams, (stream) => {
      if (!check(stream)) strays.push(formatStream(stream));
      return !fails.test(formatStream(stream));
    });
    const found = SEEDS.map((seed) =>
      formatStream(fc.check(property, { seed, numRuns: 1000 }).counterexample?.[0] ?? []),
    );
    expect(strays).toEqual([]);
    return [...new Set(found)].sort();
  }

  it.each([
    ['a data byte of 0x40 or more', 'vk1624', /\[0xC.[^\]]* 0x[4-9A-F]/, '[0xC0 0x00:14] [0xC0 0x40] [0x88]; look'],
    ['a brightness of 3 or more', 'vk1624', /\[0x8[3-7B-F]\]/, '[0xC0 0x00:14] [0x83] [0x8B]; look'],
    ['a wait of 1 ms or more', 'vk1624', /wait \d{4}/, '[0xC0 0x00:14]; wait 1000; [0x88]; look'],
    [
      'a data byte of 0x40 or more',
      'vk1q60',
      /\[0x6[8ACE] 0x[4-9A-F]/,
      '[0x68 0x00] [0x6A 0x00] [0x6C 0x00] [0x6E 0x00] [0x68 0x40] [0x48 0x01]; look',
    ],
    ['a key held', 'vk1629d', /keys K/, '[0x40] [0xC0 0x00:16]; keys KS1+K0; [0x88]; look'],
  ])('takes %s on the %s to the boundary, through legal streams only', (_, id, fails, smallest) => {
    const target = new Target(builtinSpec(id));
    expect(shrunk(legalStreamArbitrary(target, 30), fails, (stream) => isLegal(target, stream))).toEqual([smallest]);
  });

  it('clears the RAM again before it looks at a chip that has just been power-cycled', () => {
    const target = new Target(builtinSpec('vk1624'));
    const smallest = shrunk(legalStreamArbitrary(target, 30), /power/, (stream) => isLegal(target, stream));
    expect(smallest).toEqual(['[0xC0 0x00:14]; power; [0xC0 0x00:14] [0x88]; look']);
  });

  it('takes the illegal step to the boundary too, and keeps it illegal', () => {
    const target = new Target(builtinSpec('vk1624'));
    const [cutBytes] = illegalStreamsByKind(target, 30);
    const streams = cutBytes?.map(({ stream }) => stream) as fc.Arbitrary<Stream>;
    const isCut = (stream: Stream): boolean => reported(target, stream).faults.includes('frame.cut-byte');
    expect(shrunk(streams, /\[0xC. 0x..\.[3-7]\]/, isCut)).toEqual(['[0xC0 0x00.3]; look']);
  });
});
