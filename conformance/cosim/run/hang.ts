import type { DriverFrame, Place } from '../../../reports/record/driver-record.ts';
import type { FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { frameText } from '../../driver/protocol/frame-text.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { SimulationFindings } from '../virtual/simulation-findings.ts';
import { HANG } from './rules.ts';
import { type Simulation, STUCK_NS } from './simulation.ts';

const STILL_POLLING_NS = 200e6;
/** No driver that ever gives up retries a frame this often. */
const ENDLESS_TRIES = 300;

/** Reports a run that ended with the driver stuck in a frame. `asked` says that an ACK was to be withheld. */
export function checkHang(
  { socket, nowNs }: Simulation,
  { reason }: FirmwareStop,
  frames: readonly DriverFrame[],
  last: { readonly frame: BusFrame; readonly place: Place } | undefined,
  asked: boolean,
  findings: SimulationFindings,
): void {
  const withheld = socket.withheldNs !== undefined;
  const stuck = socket.inFrame && (reason === 'halted' || nowNs - socket.lastTrafficNs >= STUCK_NS);
  const polled = socket.lastPollNs > socket.lastDriveNs;
  const polls = polled && nowNs - socket.lastPollNs < STILL_POLLING_NS;
  if (last && stuck && (polls || withheld)) {
    const message = polls
      ? 'The firmware waits for the data line in the middle of a frame, and never gives up'
      : 'The firmware stops in the middle of a frame when an ACK is missing';
    const advice = 'Give the wait a time limit, or read the ACK once; then end the frame and go on.';
    findings.add(HANG, { message, advice }, last.place, frameText(last.frame));
  } else if (asked && !withheld) findings.checked(HANG, 0, 'the run ended before the ACK that was to be withheld');
  else if (asked)
    findings.checked(HANG, 1, reason === 'quiet' || reason === 'halted' ? undefined : doubt(frames, polled));
}

/** Says why a driver that was still busy when the run ended may yet be stuck. */
function doubt(frames: readonly DriverFrame[], polling: boolean): string | undefined {
  if (polling) return 'it was still waiting for the data line when the run ended';
  const latest = frames.slice(-ENDLESS_TRIES).map(({ bytes }) => bytes.join());
  const repeats = latest.length === ENDLESS_TRIES && new Set(latest).size === 1;
  return repeats
    ? 'it was still sending one frame over and over when the run ended, which may be an endless retry'
    : undefined;
}
