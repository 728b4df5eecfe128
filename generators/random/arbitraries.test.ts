import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { StreamModel } from '../../model/stream-model.ts';
import { streamProblem } from '../../model/stream-problem.ts';
import { builtinIds, builtinSpec, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { busBytes } from '../../spec/bus/bench-time.ts';
import { formatStream } from '../../spec/bus/format.ts';
import { Target } from '../target.ts';
import { illegalStreamsByKind, streamsFrom } from './arbitraries.ts';
import { fullMenu, legalMenu } from './menu.ts';

/** Every driver rule, chip rule and point that the model reports of a stream. */
function reported(target, stream) {
  const [faults, tested] = [new Set(), new Set()];
  const after = (_frame, outcome, model) => {
    for (const fault of outcome.faults) faults.add(fault);
    if (model.showsUnwritten) faults.add('ram.shown-unwritten');
    for (const id of [...outcome.points, ...model.chip.rules.idsIn(outcome.rules)]) tested.add(id);
  };
  const { everLost } = StreamModel.predict(target.chip.spec, stream, { start: target.start }, { after }).prediction;
  return { faults: [...faults], tested: [...tested], everLost };
}

describe.each(builtinIds())('%s', (id) => {
  const target = new Target(builtinSpec(id));

  it('legal streams break no rule', () => {
    fc.assert(
      fc.property(streamsFrom(target, legalMenu(target), 40), (stream) => {
        expect(reported(target, stream)).toMatchObject({ faults: [], everLost: false });
        expect(streamProblem(target.chip, stream)).toBeUndefined();
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('keeps with a random stream the prediction that a fresh model would make', () => {
    for (const stream of fc.sample(streamsFrom(target, fullMenu(target), 60), { seed: 3, numRuns: 10 })) {
      expect(target.followed.get(stream).prediction).toEqual(StreamModel.predict(target.chip.spec, stream).prediction);
    }
  });

  it('each illegal kind breaks what it claims, and nothing that the protocol forbids is sent', () => {
    for (const arbitrary of illegalStreamsByKind(target, 6)) {
      fc.assert(
        fc.property(arbitrary, ({ breaks, stream }) => {
          const { faults, tested } = reported(target, stream);
          expect([...faults, ...tested]).toContain(breaks);
          expect(streamProblem(target.chip, stream)).toBeUndefined();
        }),
        { seed: 2, numRuns: 12 },
      );
    }
  });
});

const kindsOf = (id) =>
  illegalStreamsByKind(new Target(builtinSpec(id)), 1).map((arbitrary) => fc.sample(arbitrary, 1)[0].kind);

it('has every kind of illegal stream that suits the bus', () => {
  const threeWire = ['cut-byte', 'stray-clocks', 'empty-frame', 'overrun', 'fixed-burst', 'extra-bytes', 'testMode'];
  expect(kindsOf('vk1624')).toEqual(expect.arrayContaining([...threeWire, 'addressPastEnd', 'readKeys']));
  expect(kindsOf('vk1629d')).toEqual(expect.arrayContaining([...threeWire, 'extra-read', 'highAddress']));
  expect(kindsOf('vk16d32aq')).toEqual(
    expect.arrayContaining(['otherAddress', 'repeated-start', 'write-out-of-turn', 'unknownRegister']),
  );
});

it.each(DEFAULT_CHIPS)('%s: random streams observe at least once in 40 bytes, and use keys and power', (id) => {
  const target = new Target(builtinSpec(id));
  const requests = fc.sample(streamsFrom(target, fullMenu(target), 120), { seed: 3, numRuns: 60 }).flat();
  const count = (kind) => requests.filter((request) => request.kind === kind).length;
  expect(busBytes(requests) / count('look')).toBeLessThan(40);
  expect(count('power')).toBeGreaterThan(0);
  expect(count('keys') > 0).toBe(id === 'vk1629d' || id === 'vk1q60');
});

it('sends only what the device can do', () => {
  const target = new Target(builtinSpec('vk1629d'), ['look']);
  for (const stream of fc.sample(streamsFrom(target, fullMenu(target), 60), { seed: 4, numRuns: 40 })) {
    expect(formatStream(stream)).not.toMatch(/power|keys|\.\d| r/);
    expect(reported(target, stream).everLost).toBe(false);
  }
});

it('shrinks under fast-check to a short stream that is still legal', () => {
  const target = new Target(builtinSpec('vk1624'));
  const result = fc.check(
    fc.property(streamsFrom(target, legalMenu(target), 60), (stream) => !formatStream(stream).includes('[0x44]')),
    { seed: 5 },
  );
  const [stream] = result.counterexample;
  expect(stream.length).toBeLessThanOrEqual(5);
  expect(reported(target, stream).faults).toEqual([]);
});
