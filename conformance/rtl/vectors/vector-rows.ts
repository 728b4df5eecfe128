import type { Chip } from '../../../model/chip.ts';
import type { Picture } from '../../../model/picture.ts';
import type { ExpectedWord, Prediction } from '../../../model/stream-model.ts';
import { bandsOf } from '../../../spec/brightness-bands.ts';
import type { Stream, Token } from '../../../spec/bus/stream.ts';
import { busProfileOf } from '../../../spec/bus-profile.ts';
import { type Edge, EdgeHost, evenTiming, type HostPins, IDLE_PINS } from '../../dut/pins/edge-host.ts';

export const CSV_HEADING =
  'stream,ns,reset_n,stb,clk,data,keys,data_expected,data_mask,key_read,look,lit_expected,lit_mask,level_min,level_max,level_rank';
/** A level is a whole number: ten-thousandths of a duty, or microamperes. */
export const LEVEL_SCALE = { duty: 10_000, current: 1000 };

const NO_DATA_CHECK = '0,0,0';
const NO_LOOK = '0,0,0,0,0,0';
const POWER_OFF_NS = 100_000;
/** What a look costs on a bench, which covers two scans of any chip. */
const LOOK_NS = 40_000_000;

/** Writes one stream as rows of CSV. Each row sets the pins, holds them for a time, and then checks. */
export class VectorRows {
  readonly rows: string[] = [];
  private readonly chip: Chip;
  private readonly number: number;
  private readonly halfNs: number;
  private readonly words: Iterator<ExpectedWord>;
  private host: EdgeHost;
  private pins: HostPins = IDLE_PINS;
  private isPowered = true;
  private keys = '0';
  /** Levels are compared only within one layout, which is the first that is lit after power-on. */
  private rankedLayout: Picture['layout'];

  constructor(chip: Chip, halfNs: number, number: number, stream: Stream, { words, pictures }: Prediction) {
    this.chip = chip;
    this.number = number;
    this.halfNs = halfNs;
    this.words = words.values();
    this.host = this.cyclePower();
    let looks = 0;
    for (const request of stream) {
      if (request.kind === 'bus') {
        this.bus(request.tokens);
        continue;
      }
      this.hold(halfNs);
      if (request.kind === 'wait' && request.us > 0) this.hold(1000 * request.us);
      else if (request.kind === 'look') this.hold(LOOK_NS, NO_DATA_CHECK, this.look(pictures[looks++] as Picture));
      else if (request.kind === 'keys') this.keys = keyBits(request.keys);
      else if (request.kind === 'power') this.host = this.cyclePower();
    }
    this.hold(halfNs);
  }

  private bus(tokens: readonly Token[]): void {
    let [word, bits] = [undefined as ExpectedWord | undefined, 0];
    for (const edge of this.host.edgesOf(tokens)) {
      if (edge.takes !== undefined && bits === 0) word = this.words.next().value;
      if (typeof edge.takes === 'number') bits = (bits + 1) % 8;
      if (edge.afterNs > 0) this.hold(edge.afterNs, dataCheck(edge, word));
      this.pins = edge;
    }
  }

  /** Every line falls and rises, in an order that clocks no bit, so that a flip-flop that STB resets sees an edge. */
  private cyclePower(): EdgeHost {
    const { halfNs, chip } = this;
    const step = (change: Partial<HostPins>, isPowered: boolean, ns = halfNs): void => {
      this.pins = { ...this.pins, ...change };
      this.isPowered = isPowered;
      this.hold(ns);
    };
    this.keys = '0';
    this.rankedLayout = undefined;
    step({}, true);
    step({ clk: false }, true);
    step({ stb: false, data: false }, true);
    step({}, false, POWER_OFF_NS);
    step({ stb: true, data: true }, false);
    step({ clk: true }, false);
    step({}, true, Math.max(halfNs, 1000 * chip.spec['x-bus'].resetUs));
    // On three wires the data line moves with the falling clock, which saves a third of the rows.
    const isThreeWire = chip.spec['x-bus'].wires === 3;
    return new EdgeHost(busProfileOf(chip.spec), { ...evenTiming(halfNs), ...(isThreeWire && { setup: halfNs }) });
  }

  private look({ lit, known, brightness: code, layout }: Picture): string {
    const { spec, rules } = this.chip;
    const { measure, order } = spec['x-brightness'];
    const band = code === null ? undefined : bandsOf(spec, code).find(({ rule }) => rule !== undefined);
    const limits = band
      ? [Math.floor(band.min * LEVEL_SCALE[measure]), Math.ceil(band.max * LEVEL_SCALE[measure])]
      : [0, 0];
    if (code !== null) this.rankedLayout ??= layout;
    const rank =
      code !== null && rules.of.brightnessOrder && layout === this.rankedLayout ? order.indexOf(code) + 1 : 0;
    return [1, gridBits(lit), gridBits(known), ...limits, rank].join(',');
  }

  private hold(ns: number, data = NO_DATA_CHECK, look = NO_LOOK): void {
    const { stb, clk, data: line } = this.pins;
    this.rows.push(`${this.number},${ns},${+this.isPowered},${+stb},${+clk},${+line},${this.keys},${data},${look}`);
  }
}

function dataCheck({ takes }: Edge, word: ExpectedWord | undefined): string {
  if (takes === undefined || !word) return NO_DATA_CHECK;
  // An ACK is a low line.
  if (takes === 'ack') return `${word.mask & ~word.value & 1},${word.mask & 1},0`;
  return `${((word.value & word.mask) >> takes) & 1},${(word.mask >> takes) & 1},${word.except ? 2 : 1}`;
}

/** Sixteen bits a grid, with GRID1 lowest, in hex. */
function gridBits(rows: readonly number[]): string {
  return rows.reduceRight((bits, row) => (bits << 16n) | BigInt(row & 0xffff), 0n).toString(16);
}

/** As the port `keys`: KS2+GRID4 is bit 12. */
function keyBits(held: readonly string[]): string {
  const bitOf = (key: string): bigint => {
    const [row = 1, column = 0] = (key.match(/\d+/g) ?? []).map(Number);
    return 1n << BigInt(8 * (row - 1) + column);
  };
  return held.reduce((bits, key) => bits | bitOf(key), 0n).toString(16);
}
