import type { RunError } from '../record/base-record.ts';
import type { ChipRecord, DeviceSummary } from '../record/chip-record.ts';
import type { DriverRecord } from '../record/driver-record.ts';
import { recordHash } from '../record/record-text.ts';
import { isDriverRecord, isFirmwareRecord, type RunRecord } from '../record/run-record.ts';
import { duration, megahertz, rounded, timestamp } from '../units.ts';
import type { Wording } from '../wording/wording.ts';
import type { Facts } from './facts.ts';
import { isProof } from './proof-facts.ts';
import { supplyText } from './supply.ts';

/** What an auditor needs to repeat the run. */
export function runFacts(record: RunRecord, words: Wording): Facts {
  const { vendor, part, lot, sample, operator, customer, temperature } = record.labels ?? {};
  const labels = { vendor, part, lot, sample, operator, customer, temperature };
  const firmware = isFirmwareRecord(record) ? record.firmware : undefined;
  return {
    ...labels,
    ...(isDriverRecord(record) ? driverFacts(record, words) : chipFacts(record, words)),
    board: firmware?.clockHz && `${firmware.board} (${megahertz(firmware.clockHz)})`,
    platform: record.command === 'run' && firmware?.board,
    stop: firmware && `${words.stop[firmware.stop.reason]} (${duration(firmware.stop.timeNs)})`,
    clockLimit: firmware?.clockLimit && `${megahertz(firmware.clockLimit.hz)} (${firmware.clockLimit.rule})`,
    started: timestamp(record.startedAt),
    finished: timestamp(record.finishedAt),
    tool: `${record.tool.name} ${record.tool.version}`,
    strict: record.strict && words.yes,
    flashHash: firmware?.hash,
    specHash: record.spec.hash,
    recordHash: recordHash(record),
  };
}

export function errorFacts(error: RunError | undefined): Facts {
  return { lastRequest: error?.lastRequest, stderr: error?.stderr?.trimEnd() };
}

/** The greatest stresses that the run applied. A replay has none, as it claims nothing beyond its one stream. */
export function reachSentence({ reach, command, stats }: ChipRecord, words: Wording): string | undefined {
  if (!reach || command === 'replay' || stats.observations === 0) return undefined;
  const { idleSeconds, darkIdleSeconds, keyHoldSeconds, writes, presses } = reach;
  const display = words.reach.display(rounded(idleSeconds), rounded(darkIdleSeconds), writes);
  return presses > 0 ? display + words.reach.keys(rounded(keyHoldSeconds), presses) : display;
}

export function pinAssignments({ pins }: DriverRecord['source']): string[] {
  return Object.entries(pins ?? {}).map(([line, pin]) => `${line}=${pin}`);
}

function chipFacts(record: ChipRecord, words: Wording): Facts {
  const { device, against, level, seed, suite, stats, supply, byEye } = record;
  const describe = ({ name, address, transport }: DeviceSummary): string => `${name} (${address ?? transport})`;
  if (isProof(record)) return { device: device && describe(device) };
  return {
    device: device && describe(device),
    against: against && describe(against),
    capabilities: device && (device.capabilities.join(', ') || words.none),
    resolution: device && `${rounded(device.resolution * 100)}%`,
    supply: supply && supplyText(supply, words),
    ...(!byEye && { level: words.level[level], seed, suite }),
    effort: words.chipEffort(stats.busBytes, stats.observations, rounded(stats.benchSeconds)),
    reach: reachSentence(record, words),
  };
}

function driverFacts({ source, stats }: DriverRecord, words: Wording): Facts {
  return {
    source: `${source.name} (${source.format})`,
    pins: pinAssignments(source).join(', '),
    resolution: source.resolutionNs ? duration(source.resolutionNs) : undefined,
    effort: words.driverEffort(stats.frames, stats.busBytes),
  };
}
