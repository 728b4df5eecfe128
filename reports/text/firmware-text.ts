import { columns } from '../../spec/base/columns.ts';
import type { CloneRun, FirmwareRecord, FirmwareRun, FirmwareStop, SweptKey } from '../record/firmware-record.ts';
import { counted, duration, megahertz } from '../units.ts';
import { type DriverTextOptions, driverText } from './driver-text.ts';

const SERIAL_LINES = 8;
const LONGEST_LINE = 100;

const STOPS: Readonly<Record<FirmwareStop['reason'], string>> = {
  halted: 'the firmware halted',
  crashed: 'the firmware ran into empty flash',
  quiet: 'the bus had gone quiet',
  limit: 'the limit of simulated time was reached',
  finished: 'every step was played',
  interrupted: 'the run was interrupted',
};

const SOURCE_STOPS: typeof STOPS = {
  ...STOPS,
  halted: 'the driver ended',
  crashed: 'the driver failed',
  limit: 'the limit was reached',
};

/** A firmware's record for the terminal: the text of a capture's record, with the sections of a simulation. */
export function firmwareText(record: FirmwareRecord, options: Omit<DriverTextOptions, 'sections'> = {}): string {
  const { scenario, sweep, portability } = record.firmware;
  const sections = [
    runLines(record),
    sweep?.length ? sweepLines(sweep) : serialLines(record.firmware),
    scenario ? scenarioLines(scenario) : [],
    portability ? portabilityLines(portability) : [],
  ];
  return driverText(record, { ...options, sections });
}

function runLines({ firmware, source }: FirmwareRecord): string[] {
  const { board, clockHz, stop, pinsFrom, clockLimit } = firmware;
  // A driver that does not compile or load never ran, and the record's error says why.
  if (clockHz === undefined && stop.reason === 'crashed' && stop.timeNs === 0) return [];
  const stops = clockHz === undefined ? SOURCE_STOPS : STOPS;
  const found = pinsFrom === 'activity' && source.pins ? ', on pins found from its activity' : '';
  const stopped = `Stopped at ${duration(stop.timeNs)}: ${stops[stop.reason]}.`;
  const where = clockHz === undefined ? `on this computer (${board})` : `on an ${board} at ${megahertz(clockHz)}`;
  const ran = `Ran ${where}${found}. ${stopped}`;
  if (!clockLimit) return [ran];
  const { hz, rule } = clockLimit;
  const limit = hz > 0 ? `above a CPU clock of ${megahertz(hz)}` : 'at any CPU clock';
  return [ran, `This binary breaks its first measured limit, ${rule}, ${limit}.`];
}

function serialLines({ serial, serialCapped }: FirmwareRun): string[] {
  if (serial.trim() === '') return [];
  const lines = serial.trimEnd().split(/\r\n|\r|\n/);
  const more = lines.length - SERIAL_LINES;
  const rest = more > 0 ? [`… ${serialCapped ? 'over ' : ''}${counted(more, 'more line')}`] : [];
  return ['Serial output', ...[...lines.slice(0, SERIAL_LINES).map(shortened), ...rest].map((line) => `  ${line}`)];
}

function scenarioLines({ name, checks }: NonNullable<FirmwareRun['scenario']>): string[] {
  const rows = checks.map(({ line, timeNs, subject, expected, observed, passed, undecided }) => {
    const check = [`line ${line}`, duration(timeNs), `${subject} ${JSON.stringify(expected)}`];
    if (passed) return [...check, 'ok'];
    if (observed === null) return [...check, 'not reached'];
    return [...check, `${undecided ? 'cannot tell' : 'failed'}: ${shortened(JSON.stringify(observed))}`];
  });
  return [`Scenario ${name}`, ...columns(rows, '  ')];
}

function sweepLines(sweep: readonly SweptKey[]): string[] {
  const rows = sweep.map(({ key, printed, display, sameAs, dead }) => [
    key,
    shortened(printed.join(' | ')) || '(nothing)',
    `"${display}"`,
    sameAs.length > 0 ? `← same as ${shortened(sameAs.join(', '))}` : dead ? '← changes nothing' : '',
  ]);
  return ['Key sweep', ...columns([['key', 'printed', 'display'], ...rows], '  ')];
}

function portabilityLines(runs: readonly CloneRun[]): string[] {
  const rows = runs.map(({ point, reading, differs, blame, shown }) => [
    `${point} = ${reading}`,
    { no: 'same', briefly: 'differs briefly', yes: 'differs' }[differs],
    shown && shown.here !== shown.usually ? `"${shown.here}", not "${shown.usually}"` : '',
    blame
      ? `${blame.frame === undefined ? `at ${duration(blame.timeNs)}` : `frame ${blame.frame + 1}`} ${blame.stream}`
      : '',
  ]);
  return ['The display on other conforming clones', ...columns(rows, '  ')];
}

function shortened(text: string): string {
  return text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
}
