import { framewise } from '../../../generators/reduce/reduce.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Target } from '../../../generators/target.ts';
import type { Chip } from '../../../model/chip.ts';
import { streamProblem } from '../../../model/stream-problem.ts';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import { type ChipFindingDraft, reopenRecord } from '../../../reports/record/draft.ts';
import { Dice } from '../../../spec/base/dice.ts';
import { LOOK, POWER, pausesIn, type Request, type Stream } from '../../../spec/bus/stream.ts';
import { replaySpec } from '../../chip/replay.ts';
import { type Dut, LinkError } from '../../dut/dut.ts';
import { type Operation, streamOf } from './operations.ts';

/** The model takes a longer wait inside a frame for a pause. */
const LONGEST_GAP_US = 99;
const BATCHES = 4;
const SHIFTS_A_BATCH = 32;
/** A proof draws nothing at random, so its findings keep their signatures from run to run. */
export const PROOF_SEED = 0;

/** The design in a Verilog simulator. */
export interface Simulated {
  readonly pace: { readonly tickNs: number; readonly frameNs: number };
  dut(): Dut;
}

/** The stream of a witness, which a host may send. It ends in a look where the property is one of the LEDs. */
export function witnessStream(
  { chip }: Target,
  operations: readonly Operation[],
  looks: boolean,
  tickNs: number,
): Stream {
  // A look comes before the last step's operation, and a byte that is cut before its first clock is nothing.
  const steps = (looks ? operations.slice(0, -1) : operations).filter(({ kind, clocks }) => kind !== 'cut' || clocks);
  const last = (wanted: Operation['kind']): number => steps.findLastIndex(({ kind }) => kind === wanted);
  // A fault of the bus may show at a repeated START, which opens a frame.
  if (last('open') > Math.max(last('close'), last('power'))) steps.push({ kind: 'close' });
  const whole = timedStream(chip, steps, tickNs);
  // The checker forgives anything at a power cycle, so what came before the last one may be no stream at all.
  const stream = streamProblem(chip, whole) ? timedStream(chip, steps.slice(last('power')), tickNs) : whole;
  return framewise(looks ? [...stream, LOOK] : stream);
}

function timedStream(chip: Chip, operations: readonly Operation[], tickNs: number): Stream {
  const { 'x-bus': bus } = chip.spec;
  const stream = streamOf(operations, bus, tickNs).flatMap((request): Request[] =>
    request.kind === 'power' ? [POWER, { kind: 'wait', us: bus.resetUs }] : [request],
  );
  for (const at of chip.rules.of.pause ? [] : pausesIn(stream)) {
    const request = stream[at];
    if (request?.kind === 'wait') stream[at] = { ...request, us: Math.min(request.us, LONGEST_GAP_US) };
  }
  return stream;
}

/** What else to try on a counterexample that passes as it is. */
export interface Aids {
  /** Each is played after it, to give a level to compare with. */
  readonly references: readonly Stream[];
  /** The simulation meets other phases of the scan than the prover did, so put random waits before the frames. */
  readonly shifts: boolean | undefined;
}

/** Plays a counterexample in simulation, and gives its failures, shrunk and blamed as in any other run. */
export async function confirm(
  target: Target,
  simulated: Simulated,
  stream: Stream,
  { references, shifts }: Aids,
  { interrupt: signal, deadline }: { interrupt: AbortSignal; deadline: AbortSignal },
): Promise<ChipFindingDraft[]> {
  const { spec } = target.chip;
  const powerCycle: Stream = target.can('power') ? [POWER, { kind: 'wait', us: spec['x-bus'].resetUs }] : [];
  const play = async (streams: readonly Stream[]): Promise<ChipFindingDraft[]> => {
    const joined = streams.flatMap((each, at) => (at === 0 ? each : [...powerCycle, ...each]));
    // RAM outlives a power cycle in a simulator, so a shrunk stream is tried again on a fresh one.
    const restart = (): Dut => simulated.dut();
    return failuresIn(await replaySpec(spec, joined, { dut: restart(), restart, seed: PROOF_SEED, signal }));
  };
  let failures = await play([stream]);
  // The prover chose what the RAM holds at power-on, and a duty is judged best where every grid is known to be lit.
  for (const value of [0x00, 0xff]) {
    const { requests: fill } = new StreamBuilder(target).fill(() => value);
    for (const streams of [[[...fill, ...stream]], [fill, stream]])
      if (failures.length === 0) failures = await play(streams);
  }
  if (failures.length === 0 && stream.at(-1)?.kind === 'look') failures = await play([withKnownRam(target, stream)]);
  for (const reference of references) if (failures.length === 0) failures = await play([stream, reference]);
  const dice = new Dice(PROOF_SEED);
  const frameUs = Math.ceil(simulated.pace.frameNs / 1000);
  for (let batch = 0; shifts && batch < BATCHES && failures.length === 0 && !deadline.aborted; batch++) {
    failures = await play(Array.from({ length: SHIFTS_A_BATCH }, () => shifted(stream, () => 1 + dice.below(frameUs))));
  }
  return failures;
}

/** A run that lost its simulator before it found anything says nothing, and throws. */
export function failuresIn(record: ChipRecord): ChipFindingDraft[] {
  const { findings, error } = reopenRecord(record);
  const failures = findings.filter(({ severity }) => severity === 'error');
  const isLost = error && error.message.id !== 'device.stream-observes-nothing';
  if (isLost && failures.length === 0) throw new LinkError(error.message);
  return failures;
}

/** Looks again after writing each cell as it was last written, or full, so that every grid can be compared. */
function withKnownRam(target: Target, stream: Stream): Stream {
  const builder = new StreamBuilder(target);
  for (const request of stream) builder.send(request);
  const { ram, ramWritten } = builder.state;
  return builder.fill((cell) => (ramWritten[cell] ? (ram[cell] as number) : 0xff)).look().requests;
}

function shifted(stream: Stream, drawUs: () => number): Stream {
  const opens = (request: Request): boolean =>
    request.kind === 'bus' && request.tokens[0] === '[' && request.tokens.at(-1) === ']';
  return stream.flatMap((request): Request[] =>
    opens(request) ? [{ kind: 'wait', us: drawUs() }, request] : [request],
  );
}
