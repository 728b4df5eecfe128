import { range } from '../../../../generators/patterns.ts';
import type { Chip } from '../../../../model/chip.ts';
import { type Checker, generateChecker } from '../checker/checker.ts';
import { type ExpectedLed, expectedPicture } from '../checker/expected-picture.ts';
import { type Bit, FALSE } from '../logic/aig.ts';
import { Machine } from '../logic/machine.ts';
import { inputsOf, type Operation, operationInputs } from '../operations.ts';

/** A generated checker with no design, run one operation at a time. The test says what the design answers. */
export class SteppedChecker {
  private readonly machine = new Machine();
  private readonly checker: Checker;
  private readonly leds: ExpectedLed[][];
  /** For each setting and value, whether the setting may hold it. */
  private readonly settings: Bit[][];
  private readonly gates: number[];
  private values: Uint8Array;

  constructor(chip: Chip, hasPower: boolean) {
    const { machine } = this;
    const { aig } = machine;
    const op = operationInputs(machine);
    this.checker = generateChecker(machine, chip, op, { acked: machine.input(), interfered: FALSE }, hasPower);
    const { state } = this.checker;
    this.leds = expectedPicture(aig, state, 16);
    this.settings = chip.settings.names.map((_, setting) =>
      range(31).map((value) => state.mayHold([{ setting, values: 1 << value }])),
    );
    this.gates = range(aig.size).filter((node) => aig.isGate(node));
    this.values = new Uint8Array(aig.size);
  }

  /** Goes back to before the first power-on, and powers on. */
  restart(): void {
    this.values.fill(0);
    this.step({ kind: 'power' });
  }

  /** Tells whether the step showed a wrong ACK slot. */
  step(operation: Operation, acked = false): boolean {
    const { machine, values } = this;
    const inputs = [...inputsOf(operation), Number(acked)];
    for (const [at, input] of machine.inputs.entries()) values[input >> 1] = inputs[at] as number;
    this.evaluate();
    const isWrong = this.at(this.checker.wrongAck) === 1;
    const next = machine.registers.map((register) => this.at(register.next));
    for (const [at, { now }] of machine.registers.entries()) values[now >> 1] = next[at] as number;
    return isWrong;
  }

  /** Runs `work`, and then puts the state back. */
  trying<T>(work: () => T): T {
    const saved = this.values.slice();
    const result = work();
    this.values = saved;
    return result;
  }

  /** What the checker knows, in the model's terms. Undefined when it would judge no look. */
  get knowledge(): { settings: number[]; ram: (number | null)[]; lit: number[]; known: number[] } | undefined {
    this.evaluate();
    if (!this.at(this.checker.canLook)) return undefined;
    const mask = (bits: readonly Bit[]): number => bits.reduce((all, bit, place) => all | (this.at(bit) << place), 0);
    const rows = (side: keyof ExpectedLed): number[] => this.leds.map((row) => mask(row.map((led) => led[side])));
    const [lit, dark] = [rows('lit'), rows('dark')];
    return {
      settings: this.settings.map(mask),
      ram: this.checker.state.cells.map(({ known, bits }) =>
        this.at(known.now) ? mask(bits.map(({ now }) => now)) : null,
      ),
      lit,
      known: lit.map((row, grid) => row | (dark[grid] as number)),
    };
  }

  private evaluate(): void {
    const { left, right } = this.machine.aig;
    for (const node of this.gates) this.values[node] = this.at(left[node] as Bit) & this.at(right[node] as Bit);
  }

  private at(bit: Bit): number {
    return (this.values[bit >> 1] as number) ^ (bit & 1);
  }
}
