import { type ChipSpec, commandsOf, keysOf, rangeOf } from '../chip-spec.ts';
import type { SpecProblem } from '../problem.ts';

/** The model keeps sets of rules, and of a setting's values, in the bits of one small integer. */
const MOST_IN_A_SET = 30;

type Mistake = readonly [pointer: string, message: string];

/** Sizes and maps that disagree with each other. */
export function geometryProblems(spec: ChipSpec): SpecProblem[] {
  return [...sizeMistakes(spec), ...brightnessMistakes(spec), ...keyMistakes(spec), ...pinMistakes(spec)].map(
    ([pointer, message]) => ({ pointer, message }),
  );
}

function* sizeMistakes(spec: ChipSpec): Generator<Mistake> {
  const { bytes, bytesPerGrid } = spec['x-ram'];
  const { grids, segments, layouts = {} } = spec['x-display'];
  if (grids * bytesPerGrid > bytes) yield ['/x-display/grids', `${grids} grids need more than ${bytes} bytes of RAM`];
  if (segments.length > 8 * bytesPerGrid) yield ['/x-display/segments', `a grid has only ${8 * bytesPerGrid} bits`];
  for (const [value, layout] of Object.entries(layouts)) {
    if ((layout.grids ?? 0) > grids) yield [`/x-display/layouts/${value}/grids`, `the chip has only ${grids} grids`];
  }
  const writes = commandsOf(spec).filter(([, command]) => command['x-body'] === 'data');
  if (writes.length !== 1) yield ['/oneOf', 'exactly one command must have a data body'];
  for (const [name, { properties }] of writes) {
    const pointer = `/definitions/${name}/properties`;
    if (properties.address?.maximum !== bytes - 1) yield [`${pointer}/address`, `its maximum must be ${bytes - 1}`];
    const longest = properties.data?.maxItems;
    if (longest !== 1 && longest !== bytes) yield [`${pointer}/data`, `its maxItems must be 1 or ${bytes}`];
  }
  if (Object.keys(spec['x-rules']).length > MOST_IN_A_SET) yield ['/x-rules', `at most ${MOST_IN_A_SET} rules`];
  for (const [name, setting] of Object.entries(spec.definitions.state.properties)) {
    if (rangeOf(setting).maximum < MOST_IN_A_SET) continue;
    yield [`/definitions/state/properties/${name}`, `a setting needs a maximum below ${MOST_IN_A_SET}`];
  }
}

function* brightnessMistakes(spec: ChipSpec): Generator<Mistake> {
  const { by, order, bands } = spec['x-brightness'];
  const setting = spec.definitions.state.properties[by];
  if (!setting) return;
  const { minimum, maximum } = rangeOf(setting);
  const inRange = new Set(order.filter((code) => code >= minimum && code <= maximum));
  if (inRange.size !== order.length || order.length !== maximum - minimum + 1) {
    yield ['/x-brightness/order', `must list each code from ${minimum} to ${maximum} once`];
  }
  for (const [at, band] of bands.entries()) {
    const pointer = `/x-brightness/bands/${at}`;
    if ((band.rule === undefined) === (band.point === undefined)) yield [pointer, 'needs either a rule or a point'];
    if ((band.tolerance ?? band.relativeTolerance) === undefined) yield [pointer, 'needs a tolerance'];
    for (const code of Object.keys(band.values)) {
      if (!order.includes(Number(code))) yield [`${pointer}/values/${code}`, `there is no code ${code}`];
    }
  }
}

function* keyMistakes(spec: ChipSpec): Generator<Mistake> {
  const keys = spec['x-keys'];
  const read = commandsOf(spec).find(([, command]) => command['x-body'] === 'keys');
  if (!keys || !read) {
    if (keys) yield ['/x-keys', 'no command has a keys body to read them with'];
    if (read) yield [`/definitions/${read[0]}`, 'reads keys, but there is no x-keys'];
    return;
  }
  if (keys.values.length !== keys.rows.length || keys.values.some((row) => row.length !== keys.columns.length)) {
    yield ['/x-keys/values', `must have ${keys.rows.length} rows of ${keys.columns.length}`];
    return;
  }
  const bits = 8 * (read[1].properties.count?.maximum ?? 0);
  const taken = new Map<number, string>();
  for (const { name, value } of keysOf(spec)) {
    if (taken.has(value)) yield ['/x-keys/values', `${taken.get(value)} and ${name} both have ${value}`];
    if (keys.format === 'bitmap' && value >= bits) yield ['/x-keys/values', `${name} is past the ${bits} bits read`];
    taken.set(value, name);
  }
}

function* pinMistakes(spec: ChipSpec): Generator<Mistake> {
  const { wires, pins, ack } = spec['x-bus'];
  if ((wires === 3) !== (pins.strobe !== undefined)) yield ['/x-bus/pins', 'a strobe pin goes with three wires'];
  if (wires === 3 && ack) yield ['/x-bus/ack', 'a three-wire bus has no ACK slot'];
  const roles = spec['x-pinout']?.pins.flatMap((pin) => pin.split('/'));
  if (!roles) return;
  const { grids, segments } = spec['x-display'];
  const { rows = [], columns = [] } = spec['x-keys'] ?? {};
  const gridPins = Array.from({ length: grids }, (_, grid) => `GRID${grid + 1}`);
  for (const pin of new Set([...Object.values(pins), ...segments, ...gridPins, ...rows, ...columns])) {
    if (pin !== null && !roles.includes(pin)) yield ['/x-pinout/pins', `there is no pin ${pin}`];
  }
}
