import { type Message, say } from '../../../reports/messages/message.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { ControllerCheck } from '../run/controller-check.ts';
import type { HostConnection, HostRemarks, HostRun } from '../run/host.ts';
import type { PinHistory } from '../run/pin-history.ts';
import type { Locate } from '../run/source/line-finder.ts';
import { CallStacks } from './call-stacks.ts';
import { Controllers } from './controllers.ts';
import {
  badLineFailure,
  crashFailure,
  endFailure,
  type Failure,
  failureMessage,
  lackFailure,
  stuckFailure,
} from './failure.ts';
import { LineWaits } from './line-waits.ts';
import { NativePins } from './native-pins.ts';
import type { PinNames } from './pin-names.ts';
import { type DriverProcess, RequestReader } from './request-reader.ts';
import type { BadLine, PinRequest } from './requests.ts';
import { VirtualClock } from './virtual-clock.ts';

/** A program that sends this many requests in a row that take no time is in a loop. */
const MOST_TIMELESS = 1e6;

/** What a pin does at 1 when the program never set its mode. */
export type PinMode = 'open-drain' | 'push-pull';

/** What all the runs of one driver have in common. */
export interface NativeSetup {
  readonly spec: ChipSpec;
  /** Such as "MicroPython". */
  readonly platform: string;
  readonly callNs: number;
  readonly pinMode: PinMode;
  /** How long the program may compute with no request. */
  readonly timeoutMs: number;
  /** The types that are wider in this build than on the board. */
  readonly widerTypes: readonly string[];
  readonly names: PinNames;
  readonly locate: Locate;
}

/** One run of a process: it serves the requests in order, as far as the virtual time that it is asked to reach. */
export class NativeRun implements HostRun {
  nowNs = 0;
  halt: HostRun['halt'];
  readonly checker: ControllerCheck;
  readonly ownWaits: LineWaits;
  private failure: Failure | undefined;
  private isPaused = false;
  private busyMs = 0;
  private timeless = 0;
  /** The bus pins that were written with no mode set. */
  private readonly modeless = new Set<string>();
  private readonly clock: VirtualClock;
  private readonly wires: NativePins;
  private readonly controllers: Controllers;
  private readonly stacks: CallStacks;
  private readonly reader: RequestReader;
  private readonly setup: NativeSetup;
  private readonly process: DriverProcess;
  private readonly print: (byte: number) => void;

  constructor(setup: NativeSetup, process: DriverProcess, connection: HostConnection, print: (byte: number) => void) {
    this.setup = setup;
    this.process = process;
    this.print = print;
    this.reader = new RequestReader(process);
    this.clock = new VirtualClock(setup.callNs);
    this.stacks = new CallStacks(() => this.clock.noteNewLine());
    this.checker = new ControllerCheck(setup.spec);
    this.ownWaits = new LineWaits(setup.spec, this.clock);
    this.wires = new NativePins(connection, setup.names, this.clock, this.ownWaits);
    this.controllers = new Controllers(this.wires, this.clock, this.checker);
  }

  get pins(): readonly PinHistory[] {
    return this.wires.histories;
  }

  get idleUntilNs(): number {
    return this.clock.nowNs;
  }

  get repetition(): number {
    return this.halt ? Number.POSITIVE_INFINITY : this.clock.repetition;
  }

  async runUntil(timeNs: number): Promise<void> {
    const { clock, reader } = this;
    this.isPaused = false;
    while (!this.halt && !this.isPaused && clock.nowNs <= timeNs) {
      const request = reader.next();
      if (request === undefined) {
        const end = await reader.fill();
        if (end) this.stop(endFailure(end));
        continue;
      }
      const beforeNs = clock.nowNs;
      this.nowNs = Math.max(this.nowNs, beforeNs);
      this.serve(request);
      if (clock.nowNs > beforeNs) this.timeless = this.busyMs = 0;
      else if (++this.timeless === MOST_TIMELESS) this.stop(stuckFailure(this.setup.timeoutMs));
    }
    // A transfer is played whole, and so may go past the time that was asked for.
    this.nowNs = Math.max(this.nowNs, this.isPaused ? 0 : timeNs, this.wires.socket?.lastDriveNs ?? 0);
    this.wires.socket?.settle(this.nowNs);
  }

  pause(): void {
    this.isPaused = true;
  }

  remarks(): HostRemarks {
    const { failure, setup, modeless } = this;
    const caveats: Message[] = [];
    if (setup.widerTypes.length > 0) caveats.push(say('native.wider-types', { types: setup.widerTypes }));
    if (modeless.size > 0) caveats.push(say(`native.assumed.${setup.pinMode}`, { pins: [...modeless] }));
    if (!failure) return { caveats };
    const frames = this.wires.stack?.frames ?? [];
    const locations = setup.locate(frames);
    const [location] = frames.flatMap((frame) => locations.get(frame) ?? []);
    return { caveats, crash: failureMessage(failure, setup.platform, location), location };
  }

  close(): Promise<void> {
    return this.process.close();
  }

  private serve(request: PinRequest | BadLine): void {
    const { clock, wires } = this;
    switch (request.verb) {
      case 'pin':
        clock.call(wires.set(wires.pin(request.name), request.state));
        break;
      case 'at':
        wires.stack = this.stacks.take(request.id, request.frames);
        break;
      case 'delay':
        clock.delay(request.ns, request.leastNs);
        break;
      case 'latch':
        this.latch(request.name, request.state === '1');
        break;
      case 'read':
        this.read(request.name);
        break;
      case 'time':
        this.process.write(`${clock.read(wires.stack)}\n`);
        break;
      case 'i2c':
        this.answerTransfer(this.controllers.i2c(request));
        break;
      case 'spi':
        this.answerTransfer(this.controllers.spi(request));
        break;
      case 'print':
        request.bytes.forEach((byte) => void this.print(byte));
        clock.poll();
        break;
      case 'yield':
        clock.poll();
        break;
      case 'alias':
        wires.alias(request.other, request.name);
        break;
      case 'busy':
        this.busyMs += request.ms;
        if (this.busyMs >= this.setup.timeoutMs) this.stop(stuckFailure(this.setup.timeoutMs));
        break;
      case 'halt':
        this.stop(undefined);
        break;
      case 'crash':
        this.stop(crashFailure(request.bytes));
        break;
      case 'lacks':
        this.stop(lackFailure(request.name, request.bytes));
        break;
      case 'bad':
        this.stop(badLineFailure(request));
        break;
    }
  }

  private latch(name: string, high: boolean): void {
    const pin = this.wires.pin(name);
    if (pin.line !== 0) this.modeless.add(pin.history.pin);
    const highState = this.setup.pinMode === 'push-pull' ? '1' : 'z';
    this.clock.call(this.wires.set(pin, high ? highState : '0'));
  }

  private read(name: string): void {
    const pin = this.wires.pin(name);
    this.process.write(this.wires.read(pin) ? '1\n' : '0\n');
    if (pin.line === 0) this.clock.poll();
    else this.clock.roundTrip();
  }

  private answerTransfer(words: readonly string[]): void {
    this.process.write(`${['ok', ...words].join(' ')}\n`);
    this.clock.roundTrip();
  }

  private stop(failure: Failure | undefined): void {
    this.failure = failure;
    this.halt = failure ? (failure.kind === 'stuck' ? 'limit' : 'crashed') : 'halted';
  }
}
