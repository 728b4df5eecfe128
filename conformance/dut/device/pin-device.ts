import { InputError } from '../../../spec/base/input-error.ts';
import type { BusWord } from '../../../spec/bus/reply.ts';
import type { BusProfile, Token } from '../../../spec/bus/stream.ts';
import { EdgeHost, evenTiming, type HostPins, IDLE_PINS, USUAL_HALF_NS, wordsOf } from '../pins/edge-host.ts';
import { badResult } from './bad-result.ts';
import type { PinDevice, PinLevels } from './device.ts';

/** A model that changes its pull more often than this in answer to its own pull will never settle. */
const MOST_ECHOES = 4;

/** Clocks bus tokens into a device that takes pin edges, one line at a time, as a host with an open-drain data pin would. */
export class PinBus {
  private readonly device: PinDevice;
  private readonly profile: BusProfile;
  private host: EdgeHost;
  private pins = IDLE_PINS;
  private line = true;

  constructor(device: PinDevice, profile: BusProfile) {
    this.device = device;
    this.profile = profile;
    this.host = new EdgeHost(profile, evenTiming(USUAL_HALF_NS));
  }

  async drive(tokens: readonly Token[]): Promise<BusWord[]> {
    const edges = this.host.edgesOf(tokens);
    const levels: boolean[] = [];
    for (const edge of edges) {
      if (this.device.wait && edge.afterNs > 0) {
        await this.device.wait(edge.afterNs / 1000);
        // An output with a delay changes as time passes.
        await this.settle();
      }
      if (edge.takes !== undefined) levels.push(this.line);
      await this.move(edge);
    }
    return wordsOf(edges, levels);
  }

  /** Runs a power cycle with every line high, which is how a model that has just been made takes them to be. */
  async atRest(cycle: () => unknown): Promise<void> {
    await this.move({ ...this.pins, stb: true, data: true });
    await this.move(IDLE_PINS);
    await cycle();
    this.host = new EdgeHost(this.profile, this.host.timing);
    this.line = true;
    await this.settle();
  }

  private async move({ stb, clk, data }: HostPins): Promise<void> {
    if (stb !== this.pins.stb) await this.change({ stb }, 'stb');
    if (clk !== this.pins.clk) await this.change({ clk }, 'clk');
    if (data === this.pins.data) return;
    this.line = data && !(await this.pullsLow());
    await this.change({ data }, 'data');
  }

  private async change(change: Partial<HostPins>, changed: PinLevels['changed']): Promise<void> {
    this.pins = { ...this.pins, ...change };
    await this.tell(changed);
    await this.settle();
  }

  /** The chip sees its own pull on the line, as a real one does. */
  private async settle(): Promise<void> {
    for (let echoes = 0; this.line !== (this.pins.data && !(await this.pullsLow())); echoes++) {
      if (echoes === MOST_ECHOES)
        throw new InputError('pullsLow() changes each time that pins() shows it the data line');
      this.line = !this.line;
      await this.tell('data');
    }
  }

  private tell(changed: PinLevels['changed']): unknown {
    const { stb, clk, data: hostData } = this.pins;
    return this.device.pins({ stb, clk, data: this.line, hostData, changed });
  }

  private async pullsLow(): Promise<boolean> {
    const pulls: unknown = this.device.pullsLow ? await this.device.pullsLow() : false;
    if (typeof pulls !== 'boolean') throw badResult('pullsLow', pulls, 'true or false');
    return pulls;
  }
}
