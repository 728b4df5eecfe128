import type { DriverFrame, Place } from '../../../reports/record/driver-record.ts';
import type { FirmwareStop } from '../../../reports/record/firmware-record.ts';
import type { SimulationFindings } from '../virtual/simulation-findings.ts';
import { HANG } from './rules.ts';
import { type Simulation, STUCK_NS } from './simulation.ts';

const STILL_POLLING_NS = 200e6;
/** More than any driver tries before it gives up. */
const ENDLESS_TRIES = 300;

/** Tells whether the run ended with the firmware stuck in a frame. `asked` says that an ACK was to be withheld. */
export function checkHang(
  { socket, harness, nowNs }: Simulation,
  { reason }: FirmwareStop,
  frames: readonly DriverFrame[],
  last: { readonly place: Place; readonly stream: string } | undefined,
  asked: boolean,
  addendum: SimulationFindings,
): void {
  const withheld = socket.withheldNs !== undefined;
  const stuck = socket.inFrame && (reason === 'halted' || nowNs - socket.lastTrafficNs >= STUCK_NS);
  const polls = harness.lastPollNs > harness.lastEdgeNs && nowNs - harness.lastPollNs < STILL_POLLING_NS;
  if (last && stuck && (polls || withheld)) {
    const message = polls
      ? 'The firmware waits for the data line in the middle of a frame, and never gives up'
      : 'The firmware stops in the middle of a frame when an ACK is missing';
    const advice = 'Give the wait a time limit, or read the ACK once; then end the frame and go on.';
    addendum.add(HANG, { message, advice }, last.place, last.stream);
  } else if (asked && !withheld) addendum.checked(HANG, 0, 'the run ended before the ACK that was to be withheld');
  else if (asked && reason !== 'quiet' && reason !== 'halted')
    addendum.checked(HANG, 1, doubt(frames, harness.lastPollNs > harness.lastEdgeNs));
  else if (asked) addendum.checked(HANG, 1);
}

/** Why a firmware that was still busy when the run ended may yet be stuck. */
function doubt(frames: readonly DriverFrame[], polling: boolean): string | undefined {
  if (polling) return 'it was still waiting for the data line when the run ended';
  const latest = frames.slice(-ENDLESS_TRIES).map(({ bytes }) => bytes.join());
  const repeats = latest.length === ENDLESS_TRIES && new Set(latest).size === 1;
  return repeats
    ? 'it was still sending one frame over and over when the run ended, which may be an endless retry'
    : undefined;
}
