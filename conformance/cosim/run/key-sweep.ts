import { say } from '../../../reports/messages/message.ts';
import type { SweptKey } from '../../../reports/record/firmware-record.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import type { ProtocolChecker } from '../../driver/protocol-checker.ts';
import type { SimulationFindings } from '../virtual/simulation-findings.ts';
import { DEAD_KEY, DUPLICATE_KEY } from './rules.ts';
import { FIRST_BYTE_NS, type Simulation } from './simulation.ts';

/** The longest that the virtual chip takes to see a key. */
const SCAN_NS = 50e6;
/** A driver gets this long to debounce a key that it has read, and to print and draw. */
const ANSWER_NS = 80e6;
const START_UP_NS = 300e6;
const LONGEST_HOLD_NS = 3e9;
const MOST_KEYS_NAMED = 8;

interface Answer extends Omit<SweptKey, 'sameAs'> {
  /** Whether the key changed the display's text. */
  readonly drew: boolean;
  /** Whether it changed any LED or the brightness, even for a moment or on its release. */
  readonly moved: boolean;
}

/** Presses every key in turn. The result is short if time ran out, or the driver stopped reading the keys. */
export async function sweepKeys(
  spec: ChipSpec,
  simulation: Simulation,
  checker: ProtocolChecker,
  limitNs: number | undefined,
): Promise<SweptKey[]> {
  const { socket, serial } = simulation;
  const endNs = limitNs ?? Number.POSITIVE_INFINITY;
  const runFor = (ns: number, done?: () => boolean): Promise<void> =>
    simulation.runUntil(Math.min(simulation.nowNs + ns, endNs), done);
  /** Holds the keys until the driver has read them twice, however slowly it polls, and tells whether it read them. */
  const hold = async (keys: readonly string[]): Promise<boolean> => {
    simulation.holdKeys(keys);
    await runFor(Math.min(SCAN_NS, 1e3 * (spec['x-keys']?.settleUs ?? 0)));
    const before = socket.keyReads;
    await runFor(LONGEST_HOLD_NS, () => socket.keyReads >= before + 2);
    await runFor(ANSWER_NS);
    return socket.keyReads > before && simulation.nowNs < endNs && !simulation.interrupted && !simulation.isCutShort;
  };

  await runFor(limitNs ?? FIRST_BYTE_NS, () => socket.keyReads > 0 || simulation.ended !== undefined);
  if (socket.keyReads === 0) return [];
  await runFor(START_UP_NS);
  serial.takeLines();
  await hold([]);
  const idle = new Set(serial.takeLines());
  const answers: Answer[] = [];
  let resting = '';
  let moved = false;
  socket.onFrameEnd(() => {
    moved ||= lookOf(socket) !== resting;
  });
  for (const { name } of keysOf(spec)) {
    const before = checker.picture.text;
    [resting, moved] = [lookOf(socket), false];
    if (!(await hold([name]))) break;
    const shown = checker.picture.text;
    await hold([]);
    const printed = [...new Set(serial.takeLines())].filter((line) => !idle.has(line));
    answers.push({ key: name, printed, display: shown, drew: shown !== before, moved });
  }
  return compare(answers);
}

function lookOf({ chip }: Simulation['socket']): string {
  const { lit, duty, ma } = chip.look();
  return `${lit} ${duty} ${ma}`;
}

/** Keys are told apart by what the driver prints or, if it never does, by what it draws. */
function compare(answers: readonly Answer[]): SweptKey[] {
  const prints = answers.some(({ printed }) => printed.length > 0);
  const outcomeOf = ({ printed, display, drew }: Answer): string => (prints ? printed.join('\n') : drew ? display : '');
  return answers.map((answer) => {
    const outcome = outcomeOf(answer);
    const twins = answers.filter((other) => other !== answer && outcome !== '' && outcomeOf(other) === outcome);
    const { key, printed, display, moved } = answer;
    const dead = printed.length === 0 && !moved;
    return { key, printed, display, sameAs: twins.map((twin) => twin.key), ...(dead && { dead }) };
  });
}

export function reportSweep(
  sweep: readonly SweptKey[],
  keys: number,
  timeNs: number,
  findings: SimulationFindings,
): void {
  const answered = sweep.some(({ printed, display }) => printed.length > 0 || display !== sweep[0]?.display);
  const incomplete = sweep.length < keys ? say('simulation.sweep.incomplete') : undefined;
  const unanswered = answered ? undefined : say('simulation.sweep.no-response');
  findings.checked(DUPLICATE_KEY, sweep.length, incomplete ?? unanswered);
  findings.checked(DEAD_KEY, sweep.length, incomplete);
  const dead = sweep.flatMap(({ key, dead }) => (dead ? [key] : []));
  const named = dead.length > MOST_KEYS_NAMED ? `${dead.slice(0, MOST_KEYS_NAMED).join(', ')}, …` : dead.join(', ');
  for (const cause of dead) {
    const message = say('simulation.sweep.dead', { count: dead.length, all: keys, keys: named });
    const advice = say('simulation.advice.sweep-dead');
    findings.add(DEAD_KEY, { message, advice, cause }, { timeNs });
  }
  const reported = new Set<string>();
  for (const { key, sameAs, printed, display } of sweep) {
    if (sameAs.length === 0 || reported.has(key)) continue;
    for (const twin of sameAs) reported.add(twin);
    const others = sameAs.length > 3 ? say('simulation.sweep.other-keys', { count: sameAs.length }) : sameAs;
    const id = printed.length > 0 ? 'simulation.sweep.prints-same' : 'simulation.sweep.shows-same';
    const message = say(id, { text: printed[0] ?? display, key, others });
    const advice = say('simulation.advice.sweep-same');
    findings.add(DUPLICATE_KEY, { message, advice, cause: [key, ...sameAs].join('=') }, { timeNs });
  }
}
