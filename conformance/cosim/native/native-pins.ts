import { CLK, DIO, SYNTHESISED } from '../../monitor/portable/levels.ts';
import type { HostConnection } from '../run/host.ts';
import { PinHistory } from '../run/pin-history.ts';
import type { CallLog, CallStack } from '../run/source/call-log.ts';
import type { VirtualSocket } from '../virtual/socket.ts';
import type { LineWaits } from './line-waits.ts';
import type { PinNames } from './pin-names.ts';
import type { PinState } from './requests.ts';
import type { VirtualClock } from './virtual-clock.ts';

const USED = (): boolean => true;
/** No board has this many pins, so a program that names more has gone wrong. The rest share one pin. */
const MOST_PINS = 1000;

export interface NativePin {
  readonly history: PinHistory;
  /** CLK, DIO or STB, or 0 for a pin that does not lead to the chip. */
  readonly line: number;
  state: PinState;
}

/** A driver's pins, which come into being as it names them, and their wires to the chip. */
export class NativePins {
  readonly histories: PinHistory[] = [];
  readonly socket: VirtualSocket | undefined;
  /** The line of the driver that is running. */
  stack: CallStack | undefined;
  private outputs = 0;
  private latch = 0;
  private readonly byName = new Map<string, NativePin>();
  private readonly aliases = new Map<string, string[]>();
  private readonly calls: CallLog | undefined;
  private readonly connection: HostConnection;
  private readonly names: PinNames;
  private readonly clock: VirtualClock;
  private readonly waits: LineWaits;

  constructor(connection: HostConnection, names: PinNames, clock: VirtualClock, waits: LineWaits) {
    this.connection = connection;
    this.names = names;
    this.clock = clock;
    this.waits = waits;
    this.socket = 'socket' in connection ? connection.socket : undefined;
    this.calls = 'socket' in connection ? connection.calls : undefined;
  }

  alias(other: string, name: string): void {
    if (this.aliases.size < MOST_PINS) this.aliases.set(name, [...new Set(this.aliases.get(name)).add(other)]);
  }

  pin(name: string): NativePin {
    return this.byName.get(name) ?? (this.byName.size < MOST_PINS ? this.create(name) : this.create('…'));
  }

  /** Tells whether the pin's state changed. */
  set(pin: NativePin, state: PinState, byController = false): boolean {
    const { line, state: before } = pin;
    if (state === before) return false;
    const { nowNs, delayedNs } = this.clock;
    pin.state = state;
    if ((state === '0') !== (before === '0')) pin.history.addEdge(nowNs);
    const { socket } = this;
    if (line === 0 || !socket) return true;
    this.outputs = state === '0' || state === '1' ? this.outputs | line : this.outputs & ~line;
    this.latch = state === '1' ? this.latch | line : this.latch & ~line;
    this.calls?.add(nowNs, this.stack, line, delayedNs, byController);
    socket.drive(nowNs, this.outputs, this.latch, byController ? SYNTHESISED : 0);
    this.waits.drive(socket, this.outputs, this.latch, this.stack, byController);
    return true;
  }

  /** The driver itself reads a pin, so the moment of the read is checked. */
  read(pin: NativePin): number {
    const { socket, connection } = this;
    const { nowNs, delayedNs } = this.clock;
    const level = this.level(pin);
    if ('onRead' in connection) connection.onRead();
    if (socket && pin.line === CLK) {
      socket.readClock(USED);
      this.waits.readClock();
    }
    if (socket?.inFrame && pin.line === DIO) {
      this.calls?.add(nowNs, this.stack, DIO, delayedNs);
      socket.read(nowNs, USED);
      this.waits.readData(socket, this.stack);
    }
    return level;
  }

  level({ line, state }: NativePin): number {
    const { socket, connection } = this;
    if (socket && line !== 0) {
      socket.settle(this.clock.nowNs);
      return socket.levels & line ? 1 : 0;
    }
    if (state === 'z') return Number('inputsHigh' in connection && connection.inputsHigh);
    return Number(state === '1' || state === 'up');
  }

  private create(own: string): NativePin {
    const name = this.names.nameOf(own, this.aliases.get(own) ?? []);
    const known = [...this.byName.values()].find(({ history }) => history.pin === name);
    const index = 'pins' in this.connection ? this.connection.pins.indexOf(name) : -1;
    const pin = known ?? { history: new PinHistory(name), line: index < 0 ? 0 : 1 << index, state: 'z' };
    if (!known) this.histories.push(pin.history);
    this.byName.set(own, pin);
    return pin;
  }
}
