import { Dice } from '../../spec/base/dice.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { type Alteration, after } from './alter.ts';
import { HOSTILE, makeHostile } from './conforming/hostile.ts';
import { quirksOf } from './conforming/quirks.ts';
import type { Core } from './cores/core.ts';
import { RegisterCore } from './cores/register-core.ts';
import { TitanCore } from './cores/titan-core.ts';
import { TwoByteCore } from './cores/two-byte-core.ts';
import { faultsOf } from './faults/catalogue.ts';
import { findPart } from './parts/catalogue.ts';
import type { Part, PointId, Readings } from './parts/part.ts';
import { pickNamed } from './pick-named.ts';
import type { ChipOptions, PinChip } from './pin-chip.ts';
import type { SerialChip } from './pins/serial-chip.ts';
import { ThreeWireChip } from './pins/three-wire-chip.ts';
import { TwoWireChip } from './pins/two-wire-chip.ts';

/** A powered chip. An unknown chip, point, reading, fault or quirk throws `InputError`. */
export function createChip(id: string, options: ChipOptions = {}): PinChip {
  const part = findPart(id);
  checkNumbers(part, options);
  const readings = chooseReadings(part, options.readings ?? {});
  const core = createCore(part, readings, new Dice(options.seed ?? 0));
  const chip = part.wires === 3 ? new ThreeWireChip(core) : new TwoWireChip(core);
  chip.scanStyle.oscillator = options.oscillator ?? 1;
  if (chip instanceof TwoWireChip && options.withholdAcksFrom) chip.acksLeft = options.withholdAcksFrom - 1;
  for (const [point, reading] of Object.entries(readings)) if (reading === HOSTILE) makeHostile(chip, point as PointId);
  if (options.quirks?.length) install(chip, quirksOf(part), options.quirks, 'quirk');
  if (options.powerOnRam) presetRam(core, options.powerOnRam);
  if (options.faults?.length) install(chip, faultsOf(part), options.faults, 'fault');
  chip.setPower(true);
  if (!options.justPowered) chip.skipReset();
  return chip;
}

function createCore(part: Part, readings: Readings, dice: Dice): Core {
  if (part.family === 'titan') return new TitanCore(part, readings, dice);
  return part.family === 'register' ? new RegisterCore(part, readings, dice) : new TwoByteCore(part, readings, dice);
}

function chooseReadings(part: Part, chosen: Readonly<Record<string, string>>): Readings {
  const points = Object.entries({ ...part.points, ...part.retired });
  const readings: Record<string, string | undefined> = { ...part.settled };
  for (const [point, listed] of points) readings[point] = listed[0];
  for (const [point, reading] of Object.entries(chosen)) {
    const [, listed] = pickNamed(points, ([id]) => id, point, `The emulated ${part.chip} has no point`);
    readings[point] = pickNamed([...listed, HOSTILE], String, reading, `The point ${point} has no reading`);
  }
  return readings;
}

function install(chip: SerialChip, offered: readonly Alteration[], names: readonly string[], kind: string): void {
  const problem = `The emulated ${chip.profile.chip} has no ${kind}`;
  for (const name of new Set(names)) pickNamed(offered, (item) => item.name, name, problem).install(chip.core, chip);
}

function presetRam(core: Core, bytes: readonly number[]): void {
  after(core, 'powerOn', () => core.ram.set(core.ram.map((_, address) => bytes[address % bytes.length] as number)));
}

function checkNumbers(part: Part, { oscillator = 1, withholdAcksFrom, powerOnRam = [0] }: ChipOptions): void {
  if (!(oscillator >= 0.7 && oscillator <= 1.3)) {
    throw new InputError(`The oscillator factor runs from 0.7 to 1.3, not ${oscillator}.`);
  }
  const areBytes = powerOnRam.every((value) => value === (value & 0xff));
  if (!areBytes || powerOnRam.length < 1 || powerOnRam.length > part.ramSize) {
    throw new InputError(`The power-on RAM of ${part.chip} takes 1 to ${part.ramSize} bytes, each from 0 to 255.`);
  }
  if (withholdAcksFrom === undefined) return;
  if (!part.ack) throw new InputError(`${part.chip} has no ACK to withhold.`);
  if (!Number.isInteger(withholdAcksFrom) || withholdAcksFrom < 1) {
    throw new InputError(`ACKs are counted from 1, so they cannot be withheld from ${withholdAcksFrom}.`);
  }
}
