import type { DriverHost, HostConnection, HostRun } from '../host.ts';
import { PinHistory } from '../pin-history.ts';

/** Open-drain pins, by any name, and a console. */
export interface ScriptIo {
  write(pin: string, level: number): void;
  read(pin: string): number;
  print(line: string): void;
}

/** A driver as a generator, which yields the nanoseconds of each delay. */
export type Script = (io: ScriptIo) => Generator<number, void>;

/** A host that is no AVR. Like a child process it is asynchronous, learns its pins by use, and must be closed. */
export class ScriptHost implements DriverHost {
  readonly command = 'firmware';
  readonly source = { name: 'script', format: 'JavaScript' };
  readonly platform = { board: 'generator', clockHz: 1e6, hash: '' };
  /** How often each run that was started has been closed. */
  readonly closes: number[] = [];
  private readonly script: Script;

  constructor(script: Script) {
    this.script = script;
  }

  pinNamed(name: string): string {
    return name.toLowerCase();
  }

  start(connection: HostConnection, onSerialByte: (byte: number) => void): HostRun {
    const index = this.closes.push(0) - 1;
    const pins: PinHistory[] = [];
    let [dueNs, lowLines, paused] = [0, 0, false];
    const steps = this.script({
      write(name, level) {
        if (!pins.some(({ pin }) => pin === name)) pins.push(new PinHistory(name));
        const history = pins.find(({ pin }) => pin === name) as PinHistory;
        if (history.edges % 2 === level) history.addEdge(run.nowNs);
        if (!('socket' in connection && connection.pins.includes(name))) return;
        const line = 1 << connection.pins.indexOf(name);
        lowLines = level ? lowLines & ~line : lowLines | line;
        connection.socket.drive(run.nowNs, lowLines, 0);
      },
      read(name) {
        if (!('socket' in connection)) {
          connection.onRead();
          return Number(connection.inputsHigh);
        }
        connection.socket.read(run.nowNs, () => true);
        return (connection.socket.levels >> connection.pins.indexOf(name)) & 1;
      },
      print: (line) => new TextEncoder().encode(`${line}\n`).forEach(onSerialByte),
    });
    const run = {
      nowNs: 0,
      halt: undefined as HostRun['halt'],
      pins,
      async runUntil(timeNs: number) {
        await Promise.resolve();
        for (paused = false; !paused && !run.halt && dueNs <= timeNs; ) {
          run.nowNs = dueNs;
          const step = steps.next();
          if (step.done) run.halt = 'halted';
          else dueNs += step.value;
        }
        if (!paused) run.nowNs = timeNs;
      },
      pause() {
        paused = true;
      },
      remarks: () => ({ caveats: [] }),
      close: async () => {
        steps.return();
        this.closes[index]++;
      },
    };
    return run;
  }
}
