import type { SourceLocation } from '../../../reports/record/driver-record.ts';
import type { FirmwareRecord } from '../../../reports/record/firmware-record.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { DriverHost, HostRun } from '../run/host.ts';
import { judgeDriver } from '../run/judge-driver.ts';
import type { DriverRunOptions } from '../run/run-options.ts';
import type { Locate } from '../run/source/line-finder.ts';
import { type Failure, failureMessage, ownWords } from './failure.ts';
import { NativeRun, type NativeSetup, type PinMode } from './native-run.ts';
import { PinNames } from './pin-names.ts';
import type { DriverProcess } from './request-reader.ts';

/** What one pin call is taken to last. It only orders the edges: no timing limit is judged by it. */
const CALL_NS = { Python: 10e3, other: 1e3 };

/** Why a driver could not be built. */
export interface BuildFailure {
  /** The call or header that the shim lacks. Without it, the fault is the driver's own. */
  readonly lacks?: string | undefined;
  /** The compiler's own words or, with `lacks`, how to add what is missing. */
  readonly text: string;
  readonly location?: SourceLocation | undefined;
}

/** A driver that runs as a process on this computer. */
export interface NativeDriver {
  /** The entry file or the command. */
  readonly name: string;
  readonly language: string;
  readonly platform: string;
  readonly failure?: BuildFailure | undefined;
  readonly widerTypes?: readonly string[] | undefined;
  readonly locate: Locate;
  start(): DriverProcess;
}

export interface NativeOptions extends DriverRunOptions {
  /** Default: `open-drain`, with which no driver fights the chip. */
  readonly pinMode?: PinMode | undefined;
  /** How long the program may compute with no request. */
  readonly timeoutMs: number;
}

export function judgeNative(spec: ChipSpec, driver: NativeDriver, options: NativeOptions): Promise<FirmwareRecord> {
  const { name, language, platform, failure, locate, widerTypes = [] } = driver;
  const { pinMode = 'open-drain', timeoutMs } = options;
  const callNs = language === 'Python' ? CALL_NS.Python : CALL_NS.other;
  const setup: NativeSetup = {
    spec,
    platform,
    callNs,
    pinMode,
    timeoutMs,
    locate,
    widerTypes,
    names: new PinNames(),
  };
  const host: DriverHost = {
    command: 'run',
    source: { name, format: language },
    platform: { board: platform, callNs },
    locate,
    pinNamed: (pin) => setup.names.give(pin),
    start: (connection, print) =>
      failure ? unbuiltRun(failure, platform) : new NativeRun(setup, driver.start(), connection, print),
  };
  return judgeDriver(spec, host, options);
}

/** A driver that could not be built still gets a record, so that a report in CI says why. */
function unbuiltRun({ lacks, text, location }: BuildFailure, platform: string): HostRun {
  const detail = ownWords(text);
  const failure: Failure = lacks === undefined ? { kind: 'build', detail } : { kind: 'lacks', name: lacks, detail };
  const run = {
    nowNs: 0,
    halt: 'crashed',
    pins: [],
    runUntil(timeNs: number): void {
      run.nowNs = timeNs;
    },
    pause(): void {},
    remarks: () => ({ caveats: [], crash: failureMessage(failure, platform, location), location }),
  } satisfies HostRun;
  return run;
}
