import type { Level } from '../../../generators/directed/group.ts';
import { Target } from '../../../generators/target.ts';
import { benchUs } from '../../../spec/bus/bench-time.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import { POWER, type Stream } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { usualHalfNs } from '../../chip/pins/sheet-limits.ts';
import { directedPlan } from '../../chip/stimulus/directed-plan.ts';
import { DEFAULT_RESOLUTION } from '../../dut/dut.ts';
import { CSV_HEADING, LEVEL_SCALE, VectorRows } from './vector-rows.ts';

const BYTE_VALUES = 256;

export interface VectorOptions {
  readonly level: Level;
  /** Keep the streams that could harm a real chip. */
  readonly risky?: boolean | undefined;
}

/** A level's directed streams as vectors. The index and the player describe what `csv` has given so far. */
export class VectorSuite {
  lines = 1;
  readonly leftOut = { risky: 0, forTime: 0 };
  private readonly spec: ChipSpec;
  private readonly options: VectorOptions;
  private readonly entries: string[] = [];
  /** The bytes that no read may give while no key is held. */
  private keyCodes: readonly number[] | undefined;

  constructor(spec: ChipSpec, options: VectorOptions) {
    this.spec = spec;
    this.options = options;
  }

  get streams(): number {
    return this.entries.length;
  }

  /** The text of vectors.csv, a stream at a time. */
  *csv(): Generator<string> {
    const { spec, options } = this;
    const target = new Target(spec);
    const cycleUs = benchUs([POWER]) + spec['x-bus'].resetUs;
    const costUs = (stream: Stream): number =>
      stream.reduce((us, request) => us + (request.kind === 'power' ? cycleUs : benchUs([request])), cycleUs);
    yield `${CSV_HEADING}\n`;
    for (const { group, stream, fits } of directedPlan(target, { level: options.level, costUs })) {
      const { prediction } = target.predict(stream);
      const isRisky = !options.risky && [...prediction.points].some((point) => spec['x-points'][point]?.risky);
      if (isRisky || !fits) {
        this.leftOut[isRisky ? 'risky' : 'forTime']++;
        continue;
      }
      for (const { except } of prediction.words) {
        if (except) this.keyCodes = (this.keyCodes ?? except).filter((code) => except.includes(code));
      }
      const number = this.streams + 1;
      const { rows } = new VectorRows(target.chip, usualHalfNs(spec), number, stream, prediction);
      const texts = [group.title.text, formatStream(stream)].map((text) => `"${text.replaceAll('"', '""')}"`);
      this.entries.push([number, this.lines + 1, this.lines + rows.length, ...texts].join(','));
      this.lines += rows.length;
      yield `${rows.join('\n')}\n`;
    }
  }

  /** The text of streams.csv. */
  index(): string {
    return ['stream,first_line,last_line,group,requests', ...this.entries, ''].join('\n');
  }

  /** Fills in the player's constants. `csvPath` is where it looks if the vectors are not in the simulator's folder. */
  player(template: string, csvPath: string): string {
    const { spec } = this;
    const { measure, fullScale, order } = spec['x-brightness'];
    const keyCodes = (this.keyCodes ?? []).reduce((bits, code) => bits | (1n << BigInt(code)), 0n);
    const constants = {
      CHIP: verilogString(spec.title),
      VECTORS: verilogString(csvPath),
      LINES: this.lines,
      HALF_NS: usualHalfNs(spec),
      CHIP_GRIDS: spec['x-display'].grids,
      MSB_FIRST: Number(spec['x-bus'].order === 'msb'),
      HAS_KEYS: Number(spec['x-keys'] !== undefined),
      [`[${BYTE_VALUES - 1}:0] KEY_CODES`]: `${BYTE_VALUES}'h${keyCodes.toString(16)}`,
      DIMS_BY_CURRENT: Number(measure === 'current'),
      RANKS: order.length,
      LEVEL_STEP: Math.round(Math.min(DEFAULT_RESOLUTION, 0.5 / order.length) * fullScale * LEVEL_SCALE[measure]),
    };
    const declarations = Object.entries(constants).map(([name, value]) => `  localparam ${name} = ${value};`);
    return template.replace('  // CONSTANTS', () => declarations.join('\n'));
  }
}

function verilogString(text: string): string {
  return JSON.stringify(text.replace(/[^ -~]/g, '?'));
}
