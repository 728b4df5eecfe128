import type { RunError } from '../record/base-record.ts';
import type { ChipRecord, DeviceSummary } from '../record/chip-record.ts';
import type { DriverRecord } from '../record/driver-record.ts';
import type { FirmwareRun } from '../record/firmware-record.ts';
import { recordHash } from '../record/record-text.ts';
import { isDriverRecord, isFirmwareRecord, type RunRecord } from '../record/run-record.ts';
import { duration, megahertz, rounded, timestamp } from '../units.ts';
import type { Wording } from '../wording/wording.ts';
import { type Fact, facts } from './facts.ts';

/** What an auditor needs to repeat the run. */
export function runFacts(record: RunRecord, words: Wording): Fact[] {
  const { vendor, part, lot, sample, operator } = record.labels ?? {};
  return [
    ...facts({ vendor, part, lot, sample, operator }),
    ...(isDriverRecord(record) ? driverFacts(record, words) : chipFacts(record, words)),
    ...(isFirmwareRecord(record) ? firmwareFacts(record.firmware, words) : []),
    ...facts({
      started: timestamp(record.startedAt),
      finished: timestamp(record.finishedAt),
      tool: `${record.tool.name} ${record.tool.version}`,
      strict: record.strict && words.yes,
      flashHash: isFirmwareRecord(record) && record.firmware.hash,
      specHash: record.spec.hash,
      recordHash: recordHash(record),
    }),
  ];
}

export function errorFacts(error: RunError | undefined): Fact[] {
  return facts({ lastRequest: error?.lastRequest, stderr: error?.stderr?.trimEnd() });
}

/** The greatest stresses that the run applied. A replay has none, as it claims nothing beyond its one stream. */
export function reachSentence({ reach, command, stats }: ChipRecord, words: Wording): string | undefined {
  if (!reach || command === 'replay' || stats.observations === 0) return undefined;
  const { idleSeconds, darkIdleSeconds, keyHoldSeconds, writes, presses } = reach;
  const display = words.reach.display(rounded(idleSeconds), rounded(darkIdleSeconds), writes);
  return presses > 0 ? display + words.reach.keys(rounded(keyHoldSeconds), presses) : display;
}

function chipFacts(record: ChipRecord, words: Wording): Fact[] {
  const { device, against, level, seed, suite, stats } = record;
  return facts({
    device: device && describe(device),
    against: against && describe(against),
    capabilities: device && (device.capabilities.join(', ') || words.none),
    resolution: device && `${rounded(device.resolution * 100)}%`,
    level: words.level[level],
    seed,
    suite,
    effort: words.chipEffort(stats.busBytes, stats.observations, rounded(stats.benchSeconds)),
    reach: reachSentence(record, words),
  });
}

function describe({ name, address, transport }: DeviceSummary): string {
  return `${name} (${address ?? transport})`;
}

function driverFacts({ source, stats }: DriverRecord, words: Wording): Fact[] {
  return facts({
    source: `${source.name} (${source.format})`,
    pins: Object.entries(source.pins ?? {})
      .map((pin) => pin.join('='))
      .join(', '),
    resolution: source.resolutionNs ? duration(source.resolutionNs) : undefined,
    effort: words.driverEffort(stats.frames, stats.busBytes),
  });
}

function firmwareFacts({ board, clockHz, stop, clockLimit }: FirmwareRun, words: Wording): Fact[] {
  return facts({
    board: `${board} (${megahertz(clockHz)})`,
    stop: `${words.stop[stop.reason]} (${duration(stop.timeNs)})`,
    clockLimit: clockLimit && `${megahertz(clockLimit.hz)} (${clockLimit.rule})`,
  });
}
