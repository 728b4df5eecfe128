import { describe, expect, it } from 'vitest';
import { builtinSpec, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { formatStream } from '../../spec/bus/format.ts';
import { parseStream } from '../../spec/bus/parse.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import { EXHAUSTIVE } from '../../spec/testing/effort.ts';
import { checkSpec } from '../chip/check.ts';
import { replaySpec } from '../chip/replay.ts';
import { listFaults } from '../emulator/index.ts';
import { rulesBrokenBy } from './testing/broken-rules.ts';

/** Up to this many requests, shrinking has the budget to finish, and every smaller stream is tried here. */
const SHORT = 12;
/** A stream that waits longer uses the budget up in a few dozen tries. */
const LONG_WAIT_US = 4_000_000;
/** Each gives another power-on RAM. */
const SEEDS = Array.from({ length: 24 }, (_, at) => at + 2);

/** The stream less one request, one byte or one set bit. A frame keeps its first byte, which says what it is. */
function smaller(stream: Stream): Stream[] {
  return stream.flatMap((request, at) => {
    const tokens = request.kind === 'bus' ? request.tokens : [];
    const lesser = tokens.flatMap((token, nth) => {
      if (typeof token !== 'number' || tokens[nth - 1] === '[') return [];
      const bits = [1, 2, 4, 8, 16, 32, 64, 128].filter((bit) => token & bit);
      return [tokens.toSpliced(nth, 1), ...bits.map((bit) => tokens.with(nth, token & ~bit))];
    });
    return [stream.toSpliced(at, 1), ...lesser.map((each) => stream.with(at, { kind: 'bus', tokens: each }))];
  });
}

/** The chips share most of their faults, so in CI each takes another sixth of them, and those that are special cases. */
function faultsOf(chip: string) {
  const names = listFaults(chip).flatMap(({ name, from }) => (from === 'thorough' ? [] : [name]));
  const isSpecial = (name) => ['intermittent', 'power-on-lit'].includes(name);
  return names.filter((name, at) => EXHAUSTIVE || isSpecial(name) || at % 6 === DEFAULT_CHIPS.indexOf(chip));
}

describe.each(DEFAULT_CHIPS)('the counterexamples of %s', (chip) => {
  const spec = builtinSpec(chip);
  const faults = faultsOf(chip);
  const frameCounts: number[] = [];
  const verdictOn = async (dut: string, stream: Stream, seed: number) =>
    (await replaySpec(spec, stream, { dut, seed, shrink: false })).verdict;
  /** Shrinking keeps the kind of failure, so a smaller stream that fails in another way does not count. */
  const alwaysFails = async (dut: string, stream: Stream, kind: string) => {
    const fails = async (address: string, seed: number) =>
      (await replaySpec(spec, stream, { dut: address, seed, shrink: false })).findings.some(
        ({ severity, divergence }) => severity === 'error' && divergence.kind === kind,
      );
    for (const ram of ['ram-zeros', 'ram-ones']) if (!(await fails(`${dut},variant=${ram}`, 2))) return false;
    for (const seed of SEEDS) if (!(await fails(dut, seed))) return false;
    return true;
  };

  it.each(faults)('%s: short, replayable and under its own rule', async (fault) => {
    const dut = `emulator:fault=${fault}`;
    const { findings } = await checkSpec(spec, { dut, seed: 1 });
    const errors = findings.filter(({ severity }) => severity === 'error');
    const [{ rule, minimal, reproduced, divergence, stream: text }] = errors;
    const stream = parseStream(text);
    frameCounts.push(text.split('[').length - 1);
    expect(rulesBrokenBy(fault), text).toContain(rule);
    // A display that stays dark also stops the key scan, and a wrong current breaks both its band and its order.
    expect(errors.length, errors.map((each) => `${each.rule}: ${each.stream}`).join('\n')).toBeLessThanOrEqual(2);
    expect(await verdictOn('emulator', stream, 2)).toBe('pass');
    if (fault === 'intermittent') {
      expect(reproduced.failures).toBeGreaterThan(0);
      expect(reproduced.failures).toBeLessThan(reproduced.runs);
      return;
    }
    expect(await verdictOn(dut, stream, 2), text).toBe('fail');
    // Only a chip that powers on lit shows its power-on RAM before anything can be written.
    for (const ram of fault === 'power-on-lit' ? [] : ['ram-zeros', 'ram-ones'])
      expect(await verdictOn(`${dut},variant=${ram}`, stream, 2), `${text} on ${ram}`).toBe('fail');
    if (stream.length > SHORT || stream.some(({ us }) => us > LONG_WAIT_US)) return;
    expect(minimal, text).toBe(true);
    // Presetting the RAM ends on the last cell, which sets this fault off, so its stream keeps a frame in between.
    if (fault === 'address-pair') return;
    for (const candidate of smaller(stream)) {
      expect(
        await alwaysFails(dut, candidate, divergence.kind),
        `${formatStream(candidate)} is less than ${text}`,
      ).toBe(false);
    }
  });

  it('have a median of at most 6 frames', () => {
    expect(frameCounts).toHaveLength(faults.length);
    expect(frameCounts.toSorted((a, b) => a - b)[frameCounts.length >> 1]).toBeLessThanOrEqual(6);
  });
});
