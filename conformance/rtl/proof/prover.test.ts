import { describe, expect, it } from 'vitest';
import { Target } from '../../../generators/target.ts';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { proofText } from '../../../reports/text/proof-text.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import { segcheck } from '../../cli/testing/segcheck.ts';
import { dutFor } from '../../dut/address.ts';
import type { Simulated } from './confirm.ts';
import type { Answer, Engine } from './engine.ts';
import { blockFromAiger, blockToAiger } from './logic/aiger.ts';
import { inputsOf, operationsOf } from './operations.ts';
import { proofRecord } from './proof-record.ts';
import { type Outcome, Prover } from './prover.ts';
import type { Allowance, Property } from './questions.ts';
import { scopesOf } from './scope.ts';
import { builtNetlist } from './testing/built-netlist.ts';

const SPEC = builtinSpec('tm1616');
const TARGET = new Target(SPEC, ['power', 'look', 'duty', 'bits']);
const SHOWS_ONE_CELL = '[0x00] [0x40] [0xC0 0x01] [0x8F] [0x87]';
const REFUTED: Answer = {
  kind: 'refuted',
  witness: operationsOf(parseStream(`power; ${SHOWS_ONE_CELL}; power`), SPEC['x-bus']).map(inputsOf),
};

function emulated(address: string): () => Promise<Simulated> {
  return async () => ({ pace: { tickNs: 1000, frameNs: 64_000 }, dut: () => dutFor(SPEC, address, {}) });
}

/** Decides a property with a model checker that gives this answer, and that leaves logic as it is. */
function decide(
  property: Property,
  answer: Answer,
  simulate = emulated('emulator'),
  netlist = builtNetlist(),
): Promise<Outcome> {
  const unchanged: Engine['simplify'] = async (block) => blockFromAiger(blockToAiger(block));
  const engine: Engine = {
    simplify: unchanged,
    sweep: unchanged,
    decide: async (_aiger, _signal, onDepth) => {
      onDepth(9);
      return answer;
    },
  };
  const { signal } = new AbortController();
  return new Prover(TARGET, netlist, {
    engine,
    simulate,
    deadline: signal,
    interrupt: signal,
    onStage: () => {},
  }).decide(property);
}

describe('a prover', () => {
  it('measures the pace and the scan that a design needs', async () => {
    const allowance = { halfClockTicks: 0, look: { wait: 7, watch: 6 } };
    expect(await decide('duty', { kind: 'proved' })).toMatchObject({ kind: 'proved', allowance });
  });

  it('gives the depth that an unfinished search reached', async () => {
    expect(await decide('picture', { kind: 'undecided' })).toEqual({
      kind: 'stopped',
      depth: 7,
      allowance: expect.objectContaining({ halfClockTicks: 0 }),
    });
  });

  it('fails nothing on a counterexample that the simulation passes, or that cannot be simulated', async () => {
    const unconfirmed = { id: 'proof.unconfirmed', values: { stream: `${SHOWS_ONE_CELL}; look` } };
    expect(await decide('picture', REFUTED)).toMatchObject({ kind: 'undecided', reason: unconfirmed });
    const lacking = (): Promise<Simulated> => Promise.reject(new InputError('no simulator'));
    expect(await decide('picture', REFUTED, lacking)).toMatchObject({ reason: { id: 'proof.no-simulation' } });
  });

  it('never proves a design that does not light', async () => {
    const dark = builtNetlist(new Array(8).fill(0));
    expect(await decide('picture', { kind: 'proved' }, undefined, dark)).toMatchObject({ kind: 'undecided' });
  });
});

describe('the record of a proof', () => {
  const allowance: Allowance = { halfClockTicks: 3, wakeTicks: 40, look: { wait: 7, watch: 6 } };
  const proved: Outcome = { kind: 'proved', allowance };
  const recordOf = (duty: Outcome) =>
    proofRecord(
      SPEC,
      {
        design: { files: ['a.v'], top: 'clone', params: { DIVIDER: '2' } },
        startedAt: new Date(0),
        seconds: 5,
        isInterrupted: false,
        capabilities: ['power'],
        scopes: scopesOf(TARGET, builtNetlist().ports),
        outcomes: new Map([
          ['picture', proved],
          ['duty', duty],
        ]),
        otherFindings: [],
      },
      false,
    );

  it('proves a rule only when all that it rests on is proved', () => {
    const record = recordOf({ kind: 'stopped', depth: 12 });
    const isProved = (id: string): boolean | undefined => record.rules.find((rule) => rule.id === id)?.proved;
    expect(['ram.map', 'brightness.duty', 'ram.retention'].map(isProved)).toEqual([true, false, false]);
    expect(proofText(record)).toContain('NO VERDICT  undecided after 5 s. No stream of up to 12 steps fails');
    expect(proofText(recordOf(proved), { verbose: true })).toMatch(/PASS {2}(\d+) of \1 required rules proved/);
  });

  it('says whose each figure is, where one property needed a slower bus', () => {
    const { caveats } = recordOf({ kind: 'proved', allowance: { ...allowance, halfClockTicks: 6 } });
    expect(caveats.filter((caveat) => caveat.includes('That is for'))).toEqual([
      expect.stringMatching(/lasts 3 ticks, and at least 8 more .* the proof of the picture\.$/),
      expect.stringMatching(/lasts 6 ticks, and at least 12 more .* the proof of the duty\.$/),
    ]);
  });

  it('names the long scan and the slow receiver of a design that is undecided', () => {
    const adviceFor = (costly: Partial<Allowance>): string | undefined =>
      recordOf({ kind: 'stopped', depth: 3, allowance: { ...allowance, ...costly } }).error?.message;
    expect(adviceFor({})).not.toContain('\n');
    expect(adviceFor({ halfClockTicks: 24, look: { wait: 19, watch: 18 } })).toMatch(
      /up to 3 steps.*\nThe scan takes over 131072 ticks.*\nThe receiver needs 24 ticks/,
    );
  });

  it.each([
    ['--html', 'en', 'Assumed: half a bus clock lasts 3 ticks'],
    ['--markdown', 'en', 'Assumed: half a bus clock lasts 3 ticks'],
    ['--junit', 'en', 'Assumed: half a bus clock lasts 3 ticks'],
    ['--html', 'zh', '假设：总线时钟的半个周期为 3 个 tick'],
    ['--markdown', 'zh', '假设：总线时钟的半个周期为 3 个 tick'],
  ])('has its assumptions and parameters in %s, in %s', async (format, language, assumption) => {
    const file = tempFolder().save('proof.json', recordOf(proved));
    const { code, stdout } = await segcheck(['report', file, format, '-', '--lang', language]);
    expect(code).toBe(0);
    expect(stdout).toContain(assumption);
    expect(stdout).toContain('DIVIDER=2');
  });
});
