import { LINE_NAMES } from '../../monitor/lines.ts';
import type { VirtualSocket } from '../virtual/socket.ts';

/** PulseView makes a sample of every tick, so a finer one would cost it gigabytes. */
const TICK_NS = 10;
/** The file goes on for this long after the last edge. */
const TAIL_NS = 5e6;
const CHUNK_LENGTH = 1 << 16;
const SIGNAL_CODES = 'abcde';

/** Writes the wires as a VCD, with two more signals that tell who drives the data line. Call the result at the end. */
export function writeVcd(socket: VirtualSocket, write: (text: string) => void): (endNs: number) => void {
  const { wires } = socket.chip.profile;
  const names = [...LINE_NAMES.slice(0, wires), 'host_drives_high', 'chip_pulls_low'];
  let text = [
    '$version segcheck firmware $end',
    `$timescale ${TICK_NS} ns $end`,
    '$scope module bus $end',
    ...names.map((name, signal) => `$var wire 1 ${SIGNAL_CODES[signal]} ${name} $end`),
    '$upscope $end',
    '$enddefinitions $end',
    '#0\n',
  ].join('\n');
  let written: number | undefined;
  let lastTick = 0;

  function moveTo(timeNs: number): void {
    const tick = Math.round(timeNs / TICK_NS);
    if (tick > lastTick) text += `#${tick}\n`;
    lastTick = Math.max(tick, lastTick);
  }

  socket.onChange = (timeNs): void => {
    const { levels, hostDrivesHigh, chip } = socket;
    const signals = levels | (Number(hostDrivesHigh) << wires) | (Number(chip.pullsLow) << (wires + 1));
    if (signals === written) return;
    const changed = signals ^ (written ?? ~signals);
    written = signals;
    moveTo(timeNs);
    for (let signal = 0; signal < names.length; signal++) {
      if ((changed >> signal) & 1) text += `${(signals >> signal) & 1}${SIGNAL_CODES[signal]}\n`;
    }
    if (text.length < CHUNK_LENGTH) return;
    write(text);
    text = '';
  };
  socket.onChange(0);
  return (endNs) => {
    moveTo(Math.min(endNs, lastTick * TICK_NS + TAIL_NS));
    write(text);
  };
}
