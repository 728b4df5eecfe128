import { createHash } from 'node:crypto';
import type { RunError } from '../../../reports/record/base-record.ts';
import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import type { FirmwareRecord, FirmwareRun, FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { counted, duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { fitsBadly } from '../../driver/protocol/fit.ts';
import { ProtocolChecker } from '../../driver/protocol-checker.ts';
import { betterPinsHint, firmwareHints } from './better-fit.ts';
import { findPins } from './find-pins.ts';
import type { FirmwareOptions } from './firmware-options.ts';
import { JudgedRun } from './judged-run.ts';
import { type BusPins, pinsByLine } from './pins.ts';
import type { Program } from './program.ts';
import { movedPinsOf, silenceMessage } from './silence.ts';
import { FIRST_BYTE_NS } from './simulation.ts';

/** Runs a firmware against a virtual chip, and judges it. */
export async function judgeFirmware(spec: ChipSpec, options: FirmwareOptions): Promise<FirmwareRecord> {
  const given = options.pins.filter((pin) => pin !== undefined);
  if (given.length === options.pins.length) return judgeOn(spec, options, given, true);
  const { pins, program } = await findPins(spec, options, options.pins, options.limitNs ?? FIRST_BYTE_NS);
  if (pins && !program.interrupted) return judgeOn(spec, options, pins, false);

  const stop = { reason: program.ended ?? 'limit', timeNs: Math.round(program.nowNs) };
  const source = { name: options.name, format: options.image.format, durationNs: stop.timeNs };
  const error = errorOf(program, stop) ?? { message: silenceMessage(spec, program, stop, 0) };
  const judge = new ProtocolChecker(spec, { resolutionNs: 0, wiring: options.wiring });
  const caveats = await firmwareHints(spec, program);
  const record = judge.record({ command: 'firmware', source, strict: options.strict, error, caveats });
  return complete(record, options, program, { pinsFrom: 'activity', synthesised: [], stop });
}

async function judgeOn(
  spec: ChipSpec,
  options: FirmwareOptions,
  pins: BusPins,
  given: boolean,
): Promise<FirmwareRecord> {
  const run = new JudgedRun(spec, options, pins);
  const { simulation, judge } = run;
  const { stop, unfinished, ...played } = await run.play();
  const hint = given ? betterPinsHint(spec, simulation, pins) : undefined;
  const silence =
    judge.chipFrames === 0 && !judge.risesTooLate ? silenceMessage(spec, simulation, stop, run.frames) : undefined;
  const problem = silence === undefined ? unfinished : [silence, hint].filter(Boolean).join('\n');
  const portability = judge.chipFrames > 0 ? await run.tryClones(stop) : undefined;
  const record = run.record(stop, {
    command: 'firmware',
    source: { name: options.name, format: options.image.format, pins: pinsByLine(pins), durationNs: stop.timeNs },
    strict: options.strict,
    expect: options.expect,
    caveats: caveatsOf(spec, options, simulation, silence === undefined ? hint : undefined),
    error: errorOf(simulation, stop) ?? (problem === undefined ? undefined : { message: problem }),
  });
  const synthesised = [...run.peripherals.used];
  const clockLimit = run.peripherals.clockLimit(record.timing, options.clockHz);
  const { longestRiseNs } = simulation.socket;
  // A peripheral's edges are not timed, and a sample that is too early with no rise at all has a finding of its own.
  const isRiseKnown = synthesised.length === 0 && longestRiseNs > 0 && Number.isFinite(longestRiseNs);
  const rises = riseCaveats(options.riseNs, isRiseKnown ? longestRiseNs : undefined);
  const hints = hint === undefined && fitsBadly(record) ? await firmwareHints(spec, simulation, pins) : [];
  return complete({ ...record, caveats: [...record.caveats, ...rises, ...hints] }, options, simulation, {
    pinsFrom: given ? 'given' : synthesised.includes('TWI') ? 'board' : 'activity',
    synthesised,
    stop,
    ...(clockLimit && { clockLimit }),
    ...(isRiseKnown && { longestRiseNs }),
    ...played,
    ...(portability && { portability }),
  });
}

function errorOf(program: Program, { reason, timeNs }: FirmwareStop): RunError | undefined {
  if (program.interrupted) return { message: 'The run was interrupted.', interrupted: true };
  if (reason !== 'crashed') return undefined;
  const { title } = program.machine.board;
  return {
    message: `The firmware ran into empty flash by ${duration(timeNs)}. Is it whole, and built for an ${title}?`,
  };
}

function caveatsOf(spec: ChipSpec, { powerOnNs }: FirmwareOptions, { machine }: Program, hint?: string): string[] {
  const lines = [
    hint,
    machine.watchdogResets > 0 && `The watchdog reset the processor ${counted(machine.watchdogResets, 'time')}.`,
    powerOnNs !== undefined &&
      !spec['x-timing']['timing.power-on'] &&
      `The ${spec.title}'s datasheet states no reset time to keep.`,
  ];
  return lines.filter((line) => typeof line === 'string');
}

function riseCaveats(riseNs: number | undefined, longestNs: number | undefined): string[] {
  const lines = [
    riseNs !== undefined && `A released line took ${duration(riseNs)} to read high.`,
    longestNs !== undefined && `The longest rise time that this driver survives is ${duration(longestNs)}.`,
  ];
  return lines.filter((line) => typeof line === 'string');
}

function complete(
  record: DriverRecord,
  { board, clockHz, image, riseNs }: FirmwareOptions,
  program: Program,
  run: Omit<FirmwareRun, 'board' | 'clockHz' | 'hash' | 'serial' | 'serialCapped'>,
): FirmwareRecord {
  const firmware: FirmwareRun = {
    board: board.title,
    clockHz,
    hash: createHash('sha256').update(image.flash).digest('hex'),
    ...(riseNs !== undefined && { riseNs }),
    ...run,
    serial: program.serial.text,
    serialCapped: program.serial.capped,
    ...(record.stats.chipFrames === 0 && { movedPins: movedPinsOf(program) }),
  };
  const { frames, ...rest } = record;
  return { ...rest, command: 'firmware', firmware, frames };
}
