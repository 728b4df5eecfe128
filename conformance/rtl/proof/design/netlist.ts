import { InputError } from '../../../../spec/base/input-error.ts';
import type { Port } from '../../top/design.ts';
import { Aig, type Bit, FALSE, not, TRUE } from '../logic/aig.ts';

/** A net's number, or one of the constants "0", "1", "x" and "z". */
type Net = number | string;

interface Cell {
  readonly type: string;
  readonly attributes?: { readonly src?: string };
  readonly connections: Readonly<Record<string, readonly Net[]>>;
}

/** A flattened module as Yosys's `write_json` gives it. */
export interface YosysModule {
  readonly ports: Readonly<Record<string, { readonly direction: Port['direction']; readonly bits: readonly Net[] }>>;
  readonly cells: Readonly<Record<string, Cell>>;
  readonly netnames: Readonly<
    Record<string, { readonly bits: readonly Net[]; readonly attributes?: { readonly init?: string } }>
  >;
}

/** The pins that the host drives. They are the first of a netlist's variables, in this order. */
export const PINS = ['reset_n', 'tick', 'stb', 'clk', 'data_in'] as const;

/** A flip-flop, which takes `data` as `clock` rises, or a latch, which takes it while `enable` is high. */
export interface Flop {
  readonly clock: Bit;
  readonly enable: Bit;
  readonly data: Bit;
  readonly set: Bit;
  readonly clear: Bit;
  /** The value that the source gives it at time zero, if any. */
  readonly initial: Bit | undefined;
}

/** A design as gates. Its variables are the pins, then the flops, then one for each `x` and undriven net. */
export interface Netlist {
  readonly aig: Aig;
  readonly variables: number;
  readonly ports: ReadonlySet<string>;
  readonly flops: readonly Flop[];
  readonly dataLow: Bit;
  readonly segs: readonly Bit[];
  readonly grids: readonly Bit[];
}

const GATES = ['$_AND_', '$_NOT_'];
const FLOPS = ['$_DFFSR_PPP_', '$_DLATCH_P_'];

/** No key is held: every input that is not one of `PINS` is 0. */
export function readNetlist(module: YosysModule): Netlist {
  const cells = Object.values(module.cells);
  const strange = cells.find(({ type }) => !GATES.includes(type) && !FLOPS.includes(type));
  if (strange) throw refusal(`cannot turn a cell of type ${strange.type} into gates`, strange);
  const netOf = ({ connections }: Cell, pin: string): Net => connections[pin]?.[0] ?? '0';
  const flopCells = cells.filter(({ type }) => FLOPS.includes(type));

  const aig = new Aig();
  const bits = new Map<Net, Bit>([
    ['0', FALSE],
    ['1', TRUE],
  ]);
  const pins = aig.variables(PINS.length);
  for (const [name, { direction, bits: nets }] of Object.entries(module.ports)) {
    const pin = pins[(PINS as readonly string[]).indexOf(name)] ?? FALSE;
    if (direction === 'input') for (const net of nets) bits.set(net, pin);
  }
  for (const cell of flopCells) bits.set(netOf(cell, 'Q'), aig.variable());
  const gates = new Map(cells.filter(({ type }) => GATES.includes(type)).map((cell) => [netOf(cell, 'Y'), cell]));
  // Variables must come before gates, so those for the undefined values are made first and handed out later.
  const used = [...cells.flatMap(({ connections }) => Object.values(connections)), ...outputsOf(module)].flat();
  const unknowns = aig.variables(used.filter((net) => !bits.has(net) && !gates.has(net)).length);
  const variables = aig.size - 1;

  const visiting = new Set<Net>();
  const bitOf = (net: Net): Bit => {
    const known = bits.get(net);
    if (known !== undefined) return known;
    if (net === 'x' || net === 'z') return unknowns.pop() as Bit;
    const gate = gates.get(net);
    if (visiting.has(net)) throw refusal(`cannot follow the combinational loop through ${nameOf(module, visiting)}`);
    visiting.add(net);
    const operand = (pin: string): Bit => bitOf(netOf(gate as Cell, pin));
    if (!gate) bits.set(net, unknowns.pop() as Bit);
    else bits.set(net, gate.type === '$_NOT_' ? not(operand('A')) : aig.and(operand('A'), operand('B')));
    visiting.delete(net);
    return bits.get(net) as Bit;
  };
  const initials = initialValues(module);
  const flops = flopCells.map((cell): Flop => {
    const [clock, enable, data, set, clear] = [...'CEDSR'].map((pin) => bitOf(netOf(cell, pin)));
    return { clock, enable, data, set, clear, initial: initials.get(netOf(cell, 'Q')) } as Flop;
  });
  const [[dataLow = FALSE] = [], segs = [], grids = []] = outputsOf(module).map((nets) => nets.map(bitOf));
  return { aig, variables, ports: new Set(Object.keys(module.ports)), flops, dataLow, segs, grids };
}

function outputsOf({ ports }: YosysModule): (readonly Net[])[] {
  return ['data_low', 'seg_on', 'grid_on'].map((name) => ports[name]?.bits ?? []);
}

function initialValues({ netnames }: YosysModule): Map<Net, Bit> {
  const values = new Map<Net, Bit>();
  for (const { bits, attributes } of Object.values(netnames)) {
    for (const [at, digit] of [...(attributes?.init ?? '')].reverse().entries()) {
      if (digit === '0' || digit === '1') values.set(bits[at] as Net, Number(digit));
    }
  }
  return values;
}

/** The name in the source of the latest of these nets that has one. */
function nameOf({ netnames }: YosysModule, nets: ReadonlySet<Net>): string {
  const named = Object.entries(netnames).filter(([name]) => !name.startsWith('$'));
  const names = [...nets].flatMap((net) => named.find(([, { bits }]) => bits.includes(net))?.[0] ?? []);
  return names.at(-1) ?? 'an unnamed net';
}

function refusal(problem: string, cell?: Cell): InputError {
  const place = cell?.attributes?.src?.split('|').at(-1);
  return new InputError(`${place ? `${place}: ` : ''}the proof ${problem}. "segcheck check" can simulate this design.`);
}
