import { type ChipSpec, commandsOf, keysOf, rangeOf } from '../chip-spec.ts';
import { type Mistake, repeats } from '../problem.ts';
import { MOST_IN_A_SET } from './settings.ts';

/** Sizes and maps that disagree with each other. */
export function geometryMistakes(spec: ChipSpec): Mistake[] {
  return [...sizeMistakes(spec), ...brightnessMistakes(spec), ...keyMistakes(spec), ...pinMistakes(spec)];
}

function* sizeMistakes(spec: ChipSpec): Generator<Mistake> {
  const { bytes, bytesPerGrid } = spec['x-ram'];
  const { grids, segments, layouts = {} } = spec['x-display'];
  if (grids * bytesPerGrid > bytes) yield ['/x-display/grids', `${grids} grids need more than ${bytes} bytes of RAM`];
  if (segments.length > 8 * bytesPerGrid) yield ['/x-display/segments', `a grid has only ${8 * bytesPerGrid} bits`];
  if (segments.every((pin) => pin === null)) yield ['/x-display/segments', 'needs at least one pin'];
  yield* repeats(segments, '/x-display/segments');
  for (const [value, layout] of Object.entries(layouts)) {
    if (segments.every((pin) => pin === null || layout.hides?.includes(pin))) {
      yield [`/x-display/layouts/${value}`, 'shows no segment'];
    }
    if ((layout.grids ?? 0) > grids) yield [`/x-display/layouts/${value}/grids`, `the chip has only ${grids} grids`];
  }
  const writes = commandsOf(spec).filter(([, command]) => command['x-body'] === 'data');
  if (writes.length !== 1) yield ['/oneOf', 'exactly one command must have a data body'];
  for (const [name, { properties }] of writes) {
    const pointer = `/definitions/${name}/properties`;
    if (properties.address?.maximum !== bytes - 1)
      yield [`${pointer}/address`, `its maximum must be ${bytes - 1}, the last of ${bytes} bytes of RAM`];
    const longest = properties.data?.maxItems;
    if (longest !== 1 && longest !== bytes)
      yield [`${pointer}/data`, `its maxItems must be 1, or ${bytes} as the RAM's size`];
  }
  if (Object.keys(spec['x-rules']).length > MOST_IN_A_SET) yield ['/x-rules', `at most ${MOST_IN_A_SET} rules`];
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
    if (!((band.tolerance ?? band.relativeTolerance ?? 0) > 0)) yield [pointer, 'needs a tolerance above 0'];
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
  yield* repeats(keys.rows, '/x-keys/rows');
  yield* repeats(keys.columns, '/x-keys/columns');
  const bits = 8 * (read[1].properties.count?.maximum ?? 0);
  if (keys.format === 'code' && bits !== 8) yield ['/x-keys/format', `a code is one byte, and ${read[0]} reads more`];
  if (keys.releasedMask !== undefined && (keys.released === undefined || keys.released & ~keys.releasedMask)) {
    yield ['/x-keys/releasedMask', 'needs "released", with no bit outside the mask'];
  }
  if (keys.format !== 'code' && (keys.combinations || keys.scannedWhen)) {
    yield ['/x-keys/format', 'combinations and scannedWhen need the format code'];
  }
  const taken = new Map<number, string>();
  for (const { name, value } of keysOf(spec)) {
    if (taken.has(value)) yield ['/x-keys/values', `${taken.get(value)} and ${name} both have ${value}`];
    if (keys.format === 'bitmap' && value >= bits) yield ['/x-keys/values', `${name} is past the ${bits} bits read`];
    if (keys.format === 'code' && (value & (keys.releasedMask ?? 0xff)) === keys.released) {
      yield ['/x-keys/released', `${name} would read as no key`];
    }
    taken.set(value, name);
  }
}

function* pinMistakes(spec: ChipSpec): Generator<Mistake> {
  const { wires, pins, ack } = spec['x-bus'];
  if ((wires === 3) !== (pins.strobe !== undefined)) yield ['/x-bus/pins', 'a strobe pin goes with three wires'];
  if (wires === 3 && ack) yield ['/x-bus/ack', 'a three-wire bus has no ACK slot'];
  if (ack !== ('bus.ack' in spec['x-rules'] || 'bus.ack' in spec['x-points'])) {
    yield ['/x-bus/ack', 'an ACK slot goes with a rule or point named bus.ack'];
  }
  const roles = spec['x-pinout']?.pins.flatMap((pin) => pin.split('/'));
  if (!roles) return;
  const { grids, segments } = spec['x-display'];
  const { rows = [], columns = [] } = spec['x-keys'] ?? {};
  const gridPins = Array.from({ length: grids }, (_, grid) => `GRID${grid + 1}`);
  for (const pin of new Set([...Object.values(pins), ...segments, ...gridPins, ...rows, ...columns])) {
    if (pin !== null && !roles.includes(pin)) yield ['/x-pinout/pins', `there is no pin ${pin}`];
  }
}
