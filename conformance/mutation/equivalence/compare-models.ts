import type { Pattern } from '../../../generators/stream-builder.ts';
import { Chip } from '../../../model/chip.ts';
import { nominalLevel } from '../../../spec/brightness-bands.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import { LOOK, type Request, type Stream } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { LevelLimits, type Measurement } from '../../chip/scoreboard/levels.ts';
import { DEFAULT_RESOLUTION } from '../../dut/dut.ts';
import { busStimuli, FIRST_DATA_BYTE, keyStimuli } from './stimuli.ts';
import { type Position, TwinModels } from './twin-models.ts';

/** After this many pairs of states, the search gives up and proves nothing. */
const MOST_POSITIONS = 20_000;

/** Each cell differs from every other, and in its lowest bit from the first byte of any write. */
const NUMBERED: Pattern = (cell) => (2 * cell + FIRST_DATA_BYTE + 0x41) & 0xfe;
const PICTURES: readonly Pattern[] = [NUMBERED, () => 0xff, () => 0x00];

export interface ModelComparison {
  readonly equivalent: boolean;
  /** Why the two are equivalent, or the stream on which they differ. */
  readonly reason: string;
}

/**
 * Whether a mutant keeps every required rule, by induction and without the suite: from each pair of states that the two
 * models can reach, every stimulus must get the required answers.
 */
export function compareModels(spec: ChipSpec, mutated: ChipSpec): ModelComparison {
  const twins = new TwinModels(spec, mutated);
  const { chip } = twins;
  const [firstKey] = chip.keys.keys();
  const holds = firstKey === undefined ? [] : [[firstKey], []].map((keys): Request => ({ kind: 'keys', keys }));
  const moves = [...busStimuli(chip, Chip.of(mutated)), ...holds, LOOK].map((request): Stream => [request]);
  const observations = [
    ...PICTURES.map((ram) => ({ ram, stream: [LOOK] })),
    ...keyStimuli(chip).map((stream) => ({ ram: NUMBERED, stream })),
  ];
  const start = twins.position;
  const reached = new Map<string, { position: Position; route: Stream }>([[start.key, { position: start, route: [] }]]);
  for (const { position, route } of reached.values()) {
    if (reached.size > MOST_POSITIONS) return { equivalent: false, reason: 'it has too many states to compare' };
    for (const { ram, stream } of observations) {
      if (twins.step(position, ram, stream) === 'differs') return partAt([...route, ...stream]);
    }
    for (const move of moves) {
      const step = twins.step(position, NUMBERED, move);
      if (step === 'differs') return partAt([...route, ...move]);
      if (step === 'agrees' && !reached.has(twins.key)) {
        reached.set(twins.key, { position: twins.position, route: [...route, ...move] });
      }
    }
  }
  const code = wrongCode(twins, mutated);
  if (code !== undefined) return { equivalent: false, reason: `its brightness may be wrong at code ${code}` };
  return { equivalent: true, reason: `nothing required differs in any of the ${reached.size} states it can reach` };
}

function partAt(stream: Stream): ModelComparison {
  return { equivalent: false, reason: `with the RAM written, it parts from the spec at ${formatStream(stream)}` };
}

/** A code at which some level that the mutant shows is outside its band, or out of order with another. */
function wrongCode({ chip, codes }: TwinModels, mutated: ChipSpec): number | undefined {
  const limits = new LevelLimits(chip, DEFAULT_RESOLUTION);
  const shown = [...codes].flatMap(([code, played]) =>
    [...played]
      .flatMap((each) => (each === null ? mutated['x-brightness'].order : [each]))
      .map((each) => ({ code, level: nominalLevel(mutated, each) })),
  );
  return shown.find(({ code, level }) =>
    shown.some((other) => {
      const earlier: Measurement[] = [];
      earlier[other.code] = { level: other.level, lit: [] };
      return typeof limits.judge(0, code, { level, lit: [] }, earlier) !== 'number';
    }),
  )?.code;
}
