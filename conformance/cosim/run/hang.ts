import { type Message, say } from '../../../reports/messages/message.ts';
import type { DriverFrameDraft } from '../../../reports/record/draft.ts';
import type { FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { frameText } from '../../driver/protocol/frame-text.ts';
import type { SimulationFindings } from '../virtual/simulation-findings.ts';
import type { PlacedFrame } from './portability/portability.ts';
import { HANG } from './rules.ts';
import { type Simulation, STUCK_NS } from './simulation.ts';

const STILL_POLLING_NS = 200e6;
/** No driver that ever gives up retries a frame this often. */
const ENDLESS_TRIES = 300;

/** Reports a run that ended with the driver stuck in a frame. `asked` says that an ACK was to be withheld. */
export function checkHang(
  { socket, nowNs, isCutShort }: Simulation,
  { reason }: FirmwareStop,
  frames: readonly DriverFrameDraft[],
  last: PlacedFrame | undefined,
  asked: boolean,
  findings: SimulationFindings,
): void {
  const withheld = socket.withheldNs !== undefined;
  const stuck = socket.inFrame && !isCutShort && (reason === 'halted' || nowNs - socket.lastTrafficNs >= STUCK_NS);
  const polled = socket.lastPollNs > socket.lastDriveNs;
  const polls = polled && nowNs - socket.lastPollNs < STILL_POLLING_NS;
  if (last && stuck && (polls || withheld)) {
    const message = say(polls ? 'simulation.hang.waits' : 'simulation.hang.stops');
    const advice = say('simulation.advice.hang');
    findings.add(HANG, { message, advice }, last.place, frameText(last.frame));
  } else if (asked && !withheld) findings.checked(HANG, 0, say('simulation.hang.not-reached'));
  else if (asked && isCutShort) findings.checked(HANG, 0, say('native.untested.cut-short'));
  else if (asked)
    findings.checked(HANG, 1, reason === 'quiet' || reason === 'halted' ? undefined : doubt(frames, polled));
}

/** Says why a driver that was still busy when the run ended may yet be stuck. */
function doubt(frames: readonly DriverFrameDraft[], polling: boolean): Message | undefined {
  if (polling) return say('simulation.hang.still-waiting');
  const latest = frames.slice(-ENDLESS_TRIES).map(({ bytes }) => bytes.join());
  const repeats = latest.length === ENDLESS_TRIES && new Set(latest).size === 1;
  return repeats ? say('simulation.hang.still-retrying') : undefined;
}
