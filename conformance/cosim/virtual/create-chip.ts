import { InputError } from '../../../spec/base/input-error.ts';
import { isBuiltin } from '../../../spec/builtin.ts';
import type { ChipSpec, Point } from '../../../spec/chip-spec.ts';
import { ModelCore } from '../../dut/model/model-core.ts';
import { createChip, emulatedChips, listReadings, type PinChip } from '../../emulator/index.ts';
import { ThreeWireChip } from '../../emulator/pins/three-wire-chip.ts';
import { TwoWireChip } from '../../emulator/pins/two-wire-chip.ts';

export interface PinChipOptions {
  /** The reading to take at each point where it is not the first. */
  readonly readings?: Readonly<Record<string, string>>;
  /** The RAM at power-on, from address 0. A short list is repeated. Default: zeros. */
  readonly powerOnRam?: readonly number[];
  /** The chip gives no ACK from this one on, counted from 1. */
  readonly withholdAcksFrom?: number | undefined;
  /**
   * When the chip was powered, at time 0 or before. It ignores the bus for its reset time after that. Default: long
   * ago.
   */
  readonly powerOnNs?: number | undefined;
}

/** The chip that a driver talks to: the emulator where there is one, and otherwise the spec's model. */
export function createPinChip(spec: ChipSpec, options: PinChipOptions = {}): PinChip {
  const chip = build(spec, options);
  chip.advance(-(options.powerOnNs ?? 0) / 1e3);
  return chip;
}

function build(spec: ChipSpec, options: PinChipOptions): PinChip {
  const { powerOnRam = [0], withholdAcksFrom } = options;
  const justPowered = options.powerOnNs !== undefined;
  if (withholdAcksFrom !== undefined) checkWithheld(spec, withholdAcksFrom);
  const readings = { ...acknowledgingReading(spec), ...options.readings };
  if (isEmulated(spec, readings)) {
    const withheld = withholdAcksFrom === undefined ? {} : { withholdAcksFrom };
    return createChip(spec.$id, { readings, powerOnRam, justPowered, ...withheld });
  }
  const core = new ModelCore(withFirstReadings(spec, readings), powerOnRam);
  const chip = spec['x-bus'].wires === 3 ? new ThreeWireChip(core) : new TwoWireChip(core);
  if (chip instanceof TwoWireChip && withholdAcksFrom !== undefined) chip.acksLeft = withholdAcksFrom - 1;
  chip.setPower(true);
  if (!justPowered) chip.skipReset();
  return chip;
}

/**
 * Where a sheet leaves it open whether the chip acknowledges at all, the virtual chip does: a driver that gives up at a
 * missing ACK would otherwise show nothing to judge.
 */
export function acknowledgingReading(spec: ChipSpec): Record<string, string> {
  return Object.fromEntries(
    Object.entries(spec['x-points']).flatMap(([id, { triggers, readings }]) => {
      const reading = readings.find(({ ack }) => ack);
      return reading && triggers.some(({ on }) => on === 'ack') ? [[id, reading.id]] : [];
    }),
  );
}

function isEmulated(spec: ChipSpec, readings: Readonly<Record<string, string>>): boolean {
  // A user's file may have a built-in chip's id and say something else.
  if (!isBuiltin(spec) || !emulatedChips().includes(spec.$id)) return false;
  const known = listReadings(spec.$id);
  return Object.entries(readings).every(([id, reading]) =>
    known.some((each) => each.point === id && each.readings.includes(reading)),
  );
}

/** A copy of the spec in which each chosen reading comes first, which is the one that the model takes. */
function withFirstReadings(spec: ChipSpec, chosen: Readonly<Record<string, string>>): ChipSpec {
  const points = Object.entries(spec['x-points']).map(([id, point]): [string, Point] => {
    const readings = point.readings.toSorted((a, b) => Number(b.id === chosen[id]) - Number(a.id === chosen[id]));
    return [id, { ...point, readings }];
  });
  return { ...spec, 'x-points': Object.fromEntries(points) };
}

function checkWithheld(spec: ChipSpec, first: number): void {
  if (!spec['x-bus'].ack) throw new InputError(`the ${spec.title} has no ACK to withhold`);
  if (!Number.isInteger(first) || first < 1) {
    throw new InputError(`ACKs are counted from 1, so they cannot be withheld from ${first}`);
  }
}
