import { counted } from '../../../reports/units.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { didYouMean } from '../../../spec/base/suggest.ts';
import type { Capability } from '../../../spec/bus/reply.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import { NO_ACKS } from '../../dut/dut.ts';
import type { Port } from './design.ts';

const INPUTS = ['reset_n', 'tick', 'stb', 'clk', 'data_in', 'keys'];
const OUTPUTS = ['data_low', 'seg_on', 'grid_on', 'seg_ua'];
const MOST_BITS: Readonly<Record<string, number>> = { keys: 128, seg_on: 32, grid_on: 32, seg_ua: 32 };

/** The ports of a top module that the test bench connects. Further outputs are left open. */
export class TopPorts {
  readonly connected: readonly Port[];
  private readonly spec: ChipSpec;

  constructor(spec: ChipSpec, top: string, ports: readonly Port[]) {
    this.spec = spec;
    this.connected = ports.filter(({ name, direction }) => direction !== 'output' || directionOf(name));
    const problem = this.connected.map(problemOf).find(Boolean) ?? this.missingBusPin() ?? this.narrowPort();
    if (problem)
      throw new InputError(`the module ${top} ${problem}\nThe ports are ${[...INPUTS, ...OUTPUTS].join(', ')}.`);
  }

  /** 0 for a port that is left out. */
  widthOf(name: string): number {
    return this.connected.find((port) => port.name === name)?.width ?? 0;
  }

  has(...names: string[]): boolean {
    return names.every((name) => this.widthOf(name) > 0);
  }

  get capabilities(): string[] {
    const looks = this.has('seg_on', 'grid_on');
    const { measure } = this.spec['x-brightness'];
    const can: Record<Capability | typeof NO_ACKS, boolean> = {
      power: this.has('reset_n'),
      look: looks,
      duty: looks && measure === 'duty',
      current: looks && measure === 'current' && this.has('seg_ua'),
      bits: true,
      keys: this.has('keys', 'data_low') && this.spec['x-keys'] !== undefined,
      [NO_ACKS]: this.spec['x-bus'].ack && !this.has('data_low'),
    };
    return Object.entries(can).flatMap(([capability, offered]) => (offered ? [capability] : []));
  }

  private missingBusPin(): string | undefined {
    const pins = ['clk', 'data_in', ...(this.spec['x-bus'].wires === 3 ? ['stb'] : [])];
    const missing = pins.filter((pin) => !this.has(pin));
    return missing.length > 0
      ? `lacks ${missing.join(' and ')}, which the bus of a ${this.spec.title} needs.`
      : undefined;
  }

  /** Such a port could never pass, and most likely its bits are packed in another order. */
  private narrowPort(): string | undefined {
    for (const [name, { bit, pin }] of Object.entries(highestPins(this.spec))) {
      const width = this.widthOf(name);
      if (width > 0 && width < bit)
        return `has ${counted(width, 'bit')} in ${name}, and a ${this.spec.title} needs ${bit}, the highest for ${pin}.`;
    }
    return undefined;
  }
}

/** The last pin or key in each wide port, with its place counted from 1. */
function highestPins(spec: ChipSpec): Record<string, { bit: number; pin: string }> {
  const { segments, grids } = spec['x-display'];
  const highest = (pins: { bit: number; pin: string }[]): { bit: number; pin: string } =>
    pins.reduce((best, each) => (each.bit > best.bit ? each : best), { bit: 0, pin: '' });
  const keyBit = (name: string): number => {
    const [line = 0, other = 0] = (name.match(/\d+/g) ?? []).map(Number);
    return 8 * (line - 1) + other + 1;
  };
  return {
    seg_on: highest(segments.flatMap((pin, at) => (pin ? [{ bit: at + 1, pin }] : []))),
    grid_on: { bit: grids, pin: `GRID${grids}` },
    keys: highest(keysOf(spec).map(({ name }) => ({ bit: keyBit(name), pin: name }))),
  };
}

function directionOf(name: string): Port['direction'] | undefined {
  if (INPUTS.includes(name)) return 'input';
  return OUTPUTS.includes(name) ? 'output' : undefined;
}

function problemOf({ name, direction, width }: Port): string | undefined {
  const due = directionOf(name);
  if (!due) {
    const advice = didYouMean(name, INPUTS) || ' Tie it off or rename it in a wrapper.';
    return `has the ${direction} ${name}, which nothing would drive.${advice}`;
  }
  if (direction !== due) return `has ${name} as an ${direction}, and it must be an ${due}.`;
  const most = MOST_BITS[name] ?? 1;
  return width > most ? `has ${width} bits in ${name}, which has at most ${most}.` : undefined;
}
