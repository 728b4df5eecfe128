import { finishRecord } from '../../../reports/record/draft.ts';
import type { DisplayPicture, DriverRecord } from '../../../reports/record/driver-record.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import type { WiringMap } from '../../driver/display/wiring-map.ts';
import { CLK, DIO, STB } from '../../monitor/portable/levels.ts';
import { createPinChip } from './create-chip.ts';
import { GpioPin } from './gpio-pin.ts';
import { I2cBus } from './i2c-bus.ts';
import { findKeys, withoutKeys } from './keys.ts';
import { NOT_RELEASED } from './line-faults.ts';
import { RewindingChecker } from './rewinding-checker.ts';
import { SimulationFindings } from './simulation-findings.ts';
import { VirtualSocket } from './socket.ts';
import { SocketLines } from './socket-lines.ts';

/** A chip for a JavaScript driver to talk to. It answers as the chip would, and judges all that it is sent. */
export class VirtualChipCore {
  readonly clk: GpioPin;
  readonly dio: GpioPin;
  /** Every key, named by its two pins. */
  readonly keys: readonly string[];
  private readonly strobe: GpioPin;
  private readonly spec: ChipSpec;
  private readonly lines: SocketLines;
  private readonly checker: RewindingChecker;
  private held: readonly string[] = [];

  constructor(spec: ChipSpec, wiring: WiringMap, withholdAcksFrom?: number) {
    this.spec = spec;
    this.checker = new RewindingChecker(spec, { resolutionNs: null, simulated: true, wiring });
    const chip = createPinChip(spec, { withholdAcksFrom });
    this.lines = new SocketLines(new VirtualSocket(spec, chip, this.checker, { isTimed: false }));
    this.clk = new GpioPin(this.lines, CLK);
    this.dio = new GpioPin(this.lines, DIO);
    this.strobe = new GpioPin(this.lines, STB);
    this.keys = keysOf(spec).map(({ name }) => name);
  }

  get stb(): GpioPin {
    if (this.spec['x-bus'].wires === 3) return this.strobe;
    throw new InputError(`the ${this.spec.title} has no STB pin`);
  }

  /** An I2C controller on the same two lines as `clk` and `dio`. */
  get i2c(): I2cBus {
    const { wires, ack } = this.spec['x-bus'];
    if (wires === 2 && ack) return new I2cBus(this.lines);
    throw new InputError(`an I2C controller cannot drive the ${this.spec.title}: use its pins`);
  }

  get display(): DisplayPicture {
    return this.checker.asItStands(this.lines.socket.inFrame).picture;
  }

  /** Holds these keys as well, and lets the chip's key scan see them. */
  press(...keys: string[]): void {
    this.hold([...this.held, ...findKeys(keys, this.keys)]);
  }

  /** Lets go of these keys or, with none named, of all. */
  release(...keys: string[]): void {
    this.hold(withoutKeys(this.held, findKeys(keys, this.keys)));
  }

  /** Lets the chip's time pass, at once. */
  wait(ms: number): void {
    if (!(Number.isFinite(ms) && ms >= 0)) throw new InputError(`cannot wait for ${printable(String(ms), 30)} ms`);
    this.lines.advance(ms * 1e6);
  }

  /** The judgement of all the traffic so far. With `strict`, warnings fail too. */
  record({ strict = false }: { readonly strict?: boolean } = {}): DriverRecord {
    const { socket, nowNs } = this.lines;
    socket.end(nowNs);
    const findings = new SimulationFindings();
    if (socket.keyReads > 0) findings.checked(NOT_RELEASED, socket.keyReads);
    const source = { name: 'virtual chip', format: 'JavaScript', durationNs: nowNs };
    const draft = this.checker.asItStands(socket.inFrame).draft({ command: 'trace', source, strict });
    return finishRecord(findings.applyTo(draft));
  }

  private hold(keys: readonly string[]): void {
    this.held = keys;
    this.lines.socket.holdKeys(this.lines.nowNs, keys);
    this.wait((this.spec['x-keys']?.settleUs ?? 0) / 1e3);
  }
}
