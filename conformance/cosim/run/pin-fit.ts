import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { commandVariety, startsLegally } from '../../driver/protocol/legal-start.ts';
import { type BusFrame, isSetUpGlitch } from '../../monitor/bus-frame.ts';
import { createMonitor } from '../../monitor/monitor.ts';
import { KEPT_EDGES, type PinHistory } from './pin-history.ts';
import type { BusPins, PartialPins } from './pins.ts';

/** The fewest edges with which CLK, DIO and STB can carry a byte. */
const FEWEST_EDGES = [15, 2, 2];
const DATA_LINE = 1;
/** Only the busiest pins are tried, because a wide parallel bus would give thousands of ways to choose. */
const MOST_PINS = 12;

/** What one choice of pins decodes to. */
export interface PinFit {
  readonly pins: BusPins;
  /** These frames look like real traffic. A data line that stands still could not give them. */
  readonly frames: readonly BusFrame[];
  /** Those of them that are whole and begin with a command of this chip. */
  readonly commands: readonly BusFrame[];
}

/** Gives the best choice of pins, and then any that are as likely. `named` has the pins that are already known. */
export function bestFits(spec: ChipSpec, moved: readonly PinHistory[], named: PartialPins = []): PinFit[] {
  const choices = FEWEST_EDGES.slice(0, spec['x-bus'].wires).reduce<PinHistory[][]>(
    (chosen, fewestEdges, line) => {
      const given = named[line];
      const candidates = moved
        .filter(({ pin, edges }) => (given ? pin === given : edges >= fewestEdges))
        .filter((history) => given || line !== DATA_LINE || !isSteadyWave(history))
        .slice(0, MOST_PINS);
      return chosen.flatMap((some) => candidates.filter((one) => !some.includes(one)).map((one) => [...some, one]));
    },
    [[]],
  );
  const [best, ...others] = choices
    .map((choice) => pinFitOf(spec, choice))
    .filter(({ frames }) => frames.length > 0)
    .sort((a, b) => b.commands.length - a.commands.length || b.frames.length - a.frames.length);
  return best ? [best, ...others.filter((other) => isSecondDisplay(other, best))] : [];
}

/** In PWM, a tone or a blinking LED nearly every period is like the one before it, which is not so on a data line. */
function isSteadyWave({ timesNs }: PinHistory): boolean {
  const periods = timesNs.slice(2).map((timeNs, at) => timeNs - (timesNs[at] as number));
  const alike = periods.slice(2).filter((period, at) => Math.abs(period / (periods[at] as number) - 1) < 0.1);
  return periods.length >= 12 && alike.length >= 0.9 * (periods.length - 2);
}

/** A second display either gets as many commands as the first, or gets its own at other times. */
function isSecondDisplay(other: PinFit, best: PinFit): boolean {
  if (best.commands.length === 0) return other.frames.length === best.frames.length;
  const apart = other.commands.filter(({ startNs, endNs }) =>
    best.frames.every((frame) => frame.endNs <= startNs || frame.startNs >= endNs),
  );
  const mostlyCommands = 2 * other.commands.length > other.frames.length;
  return other.commands.length === best.commands.length || (apart.length >= 2 && mostlyCommands);
}

function pinFitOf(spec: ChipSpec, lines: readonly PinHistory[]): PinFit {
  const bus = spec['x-bus'];
  const all = framesOn(bus, lines);
  const decoded = all.filter((frame) => !isSetUpGlitch(frame));
  // With no chip on the bus, a two-wire driver may wait for its first ACK for ever.
  const whole = decoded.filter(
    ({ bytes, cut, ending }) => bytes.length > 0 && (bus.wires === 2 || (ending === 'closed' && !cut)),
  );
  // Unrelated signals make a whole frame now and then.
  const isRegular = 2 * whole.length >= decoded.length && !isForAnotherDevice(bus, lines);
  const likely = isRegular ? whole : commandVariety(spec, all) > 0 ? decoded : [];
  const frames = likely.filter(({ bytes }) => bytes.some((byte) => byte !== 0x00 && byte !== 0xff));
  const commands = frames.filter((frame) => !frame.cut && startsLegally(spec, frame));
  return { pins: lines.map(({ pin }) => pin), frames, commands };
}

/** An I2C controller always makes whole frames. Beside a chip that is not I2C, it most likely serves a clock or a sensor. */
function isForAnotherDevice({ wires, order }: ChipSpec['x-bus'], lines: readonly PinHistory[]): boolean {
  return (wires !== 2 || order !== 'msb') && lines.some(({ isI2c }) => isI2c);
}

export function framesOn(bus: ChipSpec['x-bus'], lines: readonly PinHistory[]): BusFrame[] {
  const frames: BusFrame[] = [];
  const monitor = createMonitor(bus, { senderAfter: () => 'host', frame: (one) => frames.push(one) }, 0);
  const knownUntilNs = Math.min(...lines.map(({ timesNs }) => timesNs[KEPT_EDGES - 1] ?? Number.MAX_VALUE));
  const next = lines.map(() => 0);
  const dueNs = (line: number): number => lines[line]?.timesNs[next[line] as number] ?? Number.POSITIVE_INFINITY;
  let levels = (1 << lines.length) - 1;
  let lastNs = 0;
  for (let timeNs = 0; timeNs <= knownUntilNs; timeNs = Math.min(dueNs(0), dueNs(1), dueNs(2))) {
    for (let line = 0; line < lines.length; line++) {
      if (dueNs(line) !== timeNs) continue;
      levels ^= 1 << line;
      next[line] = (next[line] as number) + 1;
    }
    monitor.step(timeNs, levels);
    lastNs = timeNs;
  }
  monitor.end(lastNs);
  return frames;
}
