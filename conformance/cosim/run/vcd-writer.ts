import { LINE_NAMES } from '../../monitor/lines.ts';
import type { VirtualSocket } from '../virtual/socket.ts';

/** PulseView makes a sample of every tick, so a finer one would cost it gigabytes. */
const TICK_NS = 10;
/** The file goes on for this long after the last edge. */
const TAIL_NS = 5e6;
const CHUNK_LENGTH = 1 << 16;

/** Writes the wires as a VCD, with two more signals that tell who drives the data line. */
export class VcdWriter {
  private readonly write: (text: string) => void;
  private readonly socket: VirtualSocket;
  private readonly wires: number;
  private text: string;
  private written = 0;
  private tick = 0;

  constructor(socket: VirtualSocket, write: (text: string) => void) {
    this.socket = socket;
    this.write = write;
    this.wires = socket.chip.profile.wires;
    const names = [...LINE_NAMES.slice(0, this.wires), 'host_drives_high', 'chip_pulls_low'];
    this.text = [
      '$version segcheck firmware $end',
      `$timescale ${TICK_NS} ns $end`,
      '$scope module bus $end',
      ...names.map((name, signal) => `$var wire 1 ${codeOf(signal)} ${name} $end`),
      '$upscope $end',
      '$enddefinitions $end',
      '#0\n',
    ].join('\n');
    this.dump((1 << names.length) - 1);
    socket.onChange = (timeNs): void => this.change(timeNs);
  }

  private change(timeNs: number): void {
    const changed = this.signals ^ this.written;
    if (changed === 0) return;
    this.moveTo(timeNs);
    this.dump(changed);
    if (this.text.length >= CHUNK_LENGTH) this.flush();
  }

  end(timeNs: number): void {
    this.moveTo(Math.min(timeNs, this.tick * TICK_NS + TAIL_NS));
    this.flush();
  }

  private get signals(): number {
    const { levels, hostDrivesHigh, chip } = this.socket;
    return levels | (Number(hostDrivesHigh) << this.wires) | (Number(chip.pullsLow) << (this.wires + 1));
  }

  private moveTo(timeNs: number): void {
    const tick = Math.round(timeNs / TICK_NS);
    if (tick <= this.tick) return;
    this.tick = tick;
    this.text += `#${tick}\n`;
  }

  private dump(changed: number): void {
    this.written = this.signals;
    for (let signal = 0; changed >> signal !== 0; signal++) {
      if ((changed >> signal) & 1) this.text += `${(this.written >> signal) & 1}${codeOf(signal)}\n`;
    }
  }

  private flush(): void {
    this.write(this.text);
    this.text = '';
  }
}

function codeOf(signal: number): string {
  return 'abcde'[signal] as string;
}
