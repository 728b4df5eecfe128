import { bandsOf, nominalLevel } from '../../../spec/brightness-bands.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { DEFAULT_RESOLUTION } from '../../dut/dut.ts';
import { type Mutation, mutation } from './mutation.ts';

/** A level fails only when it is outside its band by more than the device can resolve, so a mutant goes 10% further. */
const JUST_OUTSIDE = 1.1 * DEFAULT_RESOLUTION;

/** A level just outside its band, and neighbouring levels that are equal or out of order. */
export function brightnessMutations(spec: ChipSpec): Mutation[] {
  const { order, measure, fullScale } = spec['x-brightness'];
  const usual = Object.fromEntries(order.map((code) => [code, nominalLevel(spec, code)]));
  const alter = (name: string, description: string, levels: Record<number, number>): Mutation =>
    mutation(`brightness.${name}`, description, (copy) => {
      copy['x-brightness'].bands = [{ values: { ...usual, ...levels } }];
    });
  const outsideBand = order.flatMap((code) => {
    const band = bandsOf(spec, code).find(({ rule }) => rule !== undefined);
    if (!band) return [];
    const step = JUST_OUTSIDE * fullScale;
    return Object.entries({ low: band.min - step, high: band.max + step })
      .filter(([, level]) => level > 0 && (measure === 'current' || level <= 1))
      .map(([side, level]) => alter(`code${code}-${side}`, `Code ${code} is just too ${side}`, { [code]: level }));
  });
  const outOfOrder = order.slice(1).flatMap((code, rank) => {
    const below = order[rank] as number;
    const [dim, bright] = [nominalLevel(spec, below), nominalLevel(spec, code)];
    return [
      alter(`code${code}-flat`, `Code ${code} is no brighter than code ${below}`, { [code]: dim }),
      alter(`code${code}-swapped`, `Codes ${below} and ${code} are swapped`, { [code]: dim, [below]: bright }),
    ];
  });
  return [...outsideBand, ...outOfOrder];
}
