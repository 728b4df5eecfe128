import { readFileSync } from 'node:fs';
import { BOARDS } from '../../cosim/avr/boards/board.ts';
import { parseFirmware } from '../../cosim/avr/image/load.ts';
import { Machine } from '../../cosim/avr/machine.ts';
import type { Dut } from '../../dut/dut.ts';
import { LineDut } from '../../dut/line-dut.ts';
import type { Connect } from '../../dut/link/wire.ts';
import type { PinChip } from '../../emulator/index.ts';
import { MegaPin } from '../../fixture/simulation/mega-pin.ts';
import { packageFile } from '../../node/package-file.ts';

const SLICE_NS = 2_000_000;
/** A line that rises through its pull-up reads high on the board at half of the supply, and on the chip at 70%. */
const TIME_CONSTANTS = { board: 0.7, chip: 1.2 };

/** The shipped HEX on a simulated Uno, wired as `segcheck wiring --board uno` says. No time passes while it sleeps. */
export class SimulatedUno {
  /** How often the board drove the data line high. */
  clashes = 0;
  private readonly machine: Machine;
  private readonly catchUp: () => void;
  private readonly toBoard: number[] = [];
  private readonly fromBoard: number[] = [];

  /** `riseNs` is the time constant of the data line: 100 us with the 10k and 10 nF of many modules. */
  constructor(chip: PinChip, riseNs = 0) {
    const hex = readFileSync(packageFile('conformance/fixture/firmware/uno.hex'));
    const machine = new Machine(BOARDS.uno, parseFirmware(hex, BOARDS.uno));
    const [strobe, clock, data] = ['D8', 'D9', 'D10'].map((name) => new MegaPin(machine, name)) as [
      MegaPin,
      MegaPin,
      MegaPin,
    ];
    const was = { strobe: true, clock: true, data: true };
    let [chipNs, releasedNs] = [0, Number.NEGATIVE_INFINITY];
    const isHighOn = (side: 'board' | 'chip'): boolean => machine.nowNs - releasedNs >= TIME_CONSTANTS[side] * riseNs;
    const set = (line: keyof typeof was, high: boolean, apply: () => void): void => {
      if (was[line] !== high) apply();
      was[line] = high;
    };
    let isPulled = false;
    const update = (): void => {
      chip.advance((machine.nowNs - chipNs) / 1000);
      chipNs = machine.nowNs;
      if (isPulled) releasedNs = chipNs;
      const high = data.driven !== false && isHighOn('chip');
      set('data', high, () => chip.setData(high));
      set('strobe', strobe.driven ?? true, () => chip.setStb(strobe.driven ?? true));
      set('clock', clock.driven ?? true, () => chip.setClk(clock.driven ?? true));
      isPulled = data.driven === false || chip.pullsLow;
      if (data.driven) this.clashes++;
      data.hold(!isPulled && isHighOn('board'));
    };
    data.port.listen(update);
    data.port.onRead = update;
    this.catchUp = update;
    machine.serial.onByteTransmit = (byte): void => void this.fromBoard.push(byte);
    machine.serial.onRxComplete = (): void => this.feed();
    this.machine = machine;
  }

  /** Sends text down the serial line, and gives all that the board answers. */
  exchange(text: string): string {
    const { machine, toBoard } = this;
    toBoard.push(...Buffer.from(text, 'latin1'));
    while (toBoard.length > 0 || machine.halt === undefined) {
      this.feed();
      machine.runUntil(machine.nowNs + SLICE_NS);
    }
    this.catchUp();
    return Buffer.from(this.fromBoard.splice(0)).toString('latin1');
  }

  /** The board as a device in this process. */
  asDut(): Dut {
    const connect: Connect = (events) => ({
      write: (text) => {
        const answer = this.exchange(text);
        queueMicrotask(() => events.data(answer));
      },
      close: async () => {},
    });
    return new LineDut('exec', async () => ({ connect }), 600);
  }

  private feed(): void {
    const [byte] = this.toBoard;
    if (byte !== undefined && this.machine.serial.writeByte(byte)) this.toBoard.shift();
  }
}
