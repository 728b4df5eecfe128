import { Dice } from '../../../spec/base/dice.ts';
import type { Habit } from './scripted-observer.ts';

/** A person who gets one answer in `odds` wrong: a wrong key, two keys exchanged, one dropped or doubled, or Enter alone. */
export function clumsy(seed: number, odds: number): Habit {
  const dice = new Dice(seed);
  return (answer) => {
    if (!dice.oneIn(odds)) return answer;
    const keys = [...answer];
    const at = dice.below(keys.length);
    const slips = [
      keys.with(at, String(dice.below(10))),
      keys.toSpliced(at, 2, ...keys.slice(at, at + 2).reverse()),
      keys.toSpliced(at, 1),
      keys.toSpliced(at, 0, keys[at] as string),
      keys.filter((key) => key !== '.'),
      [],
    ];
    return dice.pick(slips).join('');
  };
}
