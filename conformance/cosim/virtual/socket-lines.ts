import { DIO, SYNTHESISED } from '../../monitor/portable/levels.ts';
import type { HostLines } from './gpio-pin.ts';
import type { VirtualSocket } from './socket.ts';

/** JavaScript has no usable time between two calls, so each is taken to last this long. */
const CALL_NS = 1000;

/** The host's end of the wires, for a driver that runs in this process. */
export class SocketLines implements HostLines {
  readonly socket: VirtualSocket;
  nowNs = 0;
  private outputs = 0;
  private latch = 0;

  constructor(socket: VirtualSocket) {
    this.socket = socket;
  }

  set(line: number, high: boolean | undefined): void {
    this.outputs = high === undefined ? this.outputs & ~line : this.outputs | line;
    this.latch = high ? this.latch | line : this.latch & ~line;
    this.nowNs += CALL_NS;
    this.socket.drive(this.nowNs, this.outputs, this.latch, SYNTHESISED);
  }

  get(line: number): 0 | 1 {
    this.nowNs += CALL_NS;
    if (line === DIO) this.socket.read(this.nowNs, () => true);
    return this.peek(line);
  }

  peek(line: number): 0 | 1 {
    return this.socket.levels & line ? 1 : 0;
  }

  advance(ns: number): void {
    this.nowNs += ns;
  }
}
