import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import { type Mutation, mutation } from './mutation.ts';

type Keys = NonNullable<ChipSpec['x-keys']>;

/** A key map with a wrong entry, crossed lines, or a wrong rule for when it is read. */
export function keyMutations(spec: ChipSpec): Mutation[] {
  const keys = spec['x-keys'];
  if (!keys) return [];
  const { rows, columns, values, released, releasedMask = 0xff, combinations = [], scannedWhen, settleUs } = keys;
  const alter = (name: string, description: string, change: Partial<Keys>): Mutation =>
    mutation(`keys.${name}`, description, (copy) => {
      copy['x-keys'] = { ...keys, ...change };
    });
  const misread = keysOf(spec).map(({ name, value }) =>
    alter(`${name}-misread`, `${name} has the wrong ${keys.format === 'code' ? 'code' : 'bit'}`, {
      values: values.map((row) => row.map((each) => (each === value ? each ^ 1 : each))),
    }),
  );
  const crossed = (pins: readonly string[], change: (at: number) => number[][]): Mutation[] =>
    pins
      .slice(1)
      .map((pin, at) =>
        alter(`${pins[at]}-${pin}-crossed`, `${pins[at]} and ${pin} are crossed`, { values: change(at) }),
      );
  const mutations = [
    ...misread,
    ...crossed(rows, (at) => swapped(values, at)),
    ...crossed(columns, (at) => values.map((row) => swapped(row, at))),
    ...combinations.map(({ keys: held }, at) =>
      alter(`combination${at + 1}-missing`, `${held.join(' with ')} has no code of its own`, {
        combinations: combinations.toSpliced(at, 1),
      }),
    ),
  ];
  if (settleUs > 0) mutations.push(slowKeys(keys));
  if (scannedWhen) mutations.push(alter('always-scanned', 'The key scan never stops', { scannedWhen: undefined }));
  if (released !== undefined) {
    const lowestBit = releasedMask & -releasedMask;
    mutations.push(alter('released-code', 'The code for no key is wrong', { released: released ^ lowestBit }));
  }
  return mutations;
}

function slowKeys(keys: Keys): Mutation {
  return mutation('keys.slow', 'Keys take twice as long as they may', (copy) => {
    copy['x-keys'] = { ...keys, settleUs: 2 * keys.settleUs };
    // The mutant would otherwise take the reading in which keys answer early, which hides its delay.
    for (const point of Object.values(copy['x-points'])) {
      point.triggers = point.triggers.filter(({ on }) => on !== 'key-settling');
    }
  });
}

function swapped<T>(items: readonly T[], at: number): T[] {
  return items.toSpliced(at, 2, ...items.slice(at, at + 2).reverse());
}
