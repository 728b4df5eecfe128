import fc from 'fast-check';
import { Chip } from '../../../model/chip.ts';
import { headsOf } from '../../../model/command-table.ts';
import { Dice } from '../../../spec/base/dice.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';

const mostly = <T>(usual: T, ...others: T[]): fc.Arbitrary<T> => fc.constantFrom(usual, usual, usual, ...others);

/** Frames as a driver sends them: a few heads, good or bad, over and over with other data and the odd mishap. */
export function repetitiveFrames(spec: ChipSpec, count: number): fc.Arbitrary<BusFrame[]> {
  const forms = Chip.of(spec).forms.map(headsOf);
  const head = fc.oneof(...forms.filter(({ length }) => length > 0).map((heads) => fc.constantFrom(...heads)));
  const kinds = fc.array(fc.record({ head, length: mostly(1, 0, 0, 0, 2, 4, 17) }), { minLength: 2, maxLength: 8 });
  return fc.tuple(kinds, fc.noShrink(fc.nat())).map(([menu, seed]) => {
    const dice = new Dice(seed);
    const pick = <T>(choices: readonly T[]): T => choices[dice.below(choices.length)] as T;
    const seldom = <T>(usual: T, ...others: T[]): T => (dice.below(8) === 0 ? pick(others) : usual);
    return Array.from({ length: count }, () => {
      const { head, length } = pick(menu);
      const bytes = [...head, ...Array.from({ length: seldom(length, length + 1) }, () => dice.below(pick([4, 256])))];
      const acks = spec['x-bus'].ack ? seldom('', 'N', 'AN', 'AAN', 'AAAN').padEnd(bytes.length, 'A') : '';
      return {
        startNs: 0,
        endNs: 0,
        bytes,
        acks: acks.slice(0, bytes.length),
        cut: seldom<BusFrame['cut']>(undefined, { value: 1, bits: 3 }),
        joinedLate: seldom(false, true),
        ending: seldom<BusFrame['ending']>('closed', 'restart', 'cut', 'abandoned'),
        clipped: false,
      };
    });
  });
}
