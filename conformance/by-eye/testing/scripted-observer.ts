import { setImmediate } from 'node:timers/promises';
import { countBits } from '../../../spec/base/count-bits.ts';
import type { PinChip } from '../../emulator/index.ts';
import type { Observer } from '../interview.ts';
import { type Module, shapesOn } from './modules.ts';

/** The shapes that a person reads as each numeral. */
const NUMERALS = [
  [0x3f],
  [0x06, 0x30],
  [0x5b],
  [0x4f],
  [0x66],
  [0x6d],
  [0x7d, 0x7c],
  [0x07, 0x27],
  [0x7f],
  [0x6f, 0x67],
];
const SECOND_US = 1_000_000;
/** An eye needs about this ratio to call one picture brighter than the last. */
const NOTICEABLE = 1.5;

/** Changes what the person was about to type. */
export type Habit = (answer: string, question: string, number: number) => string | undefined;

/** A person who knows nothing but the printed question, the module's lit LEDs and where its keys are. */
export class ScriptedObserver implements Observer {
  readonly transcript: string[] = [];
  private readonly module: Module;
  private readonly chip: PinChip;
  private readonly habit: Habit;
  private question = '';
  private lastLevel = 0;

  constructor(module: Module, chip: PinChip, habit: Habit = (answer) => answer) {
    this.module = module;
    this.chip = chip;
    this.habit = habit;
  }

  tell(lines: readonly string[]): void {
    this.transcript.push(...lines);
    const start = lines.findIndex((line) => /^\d+\. /.test(line));
    if (start >= 0) this.question = lines.slice(start).join('\n');
    if (start >= 0 || lines.some((line) => /can let go/.test(line))) this.chip.holdKeys([]);
  }

  async answer(): Promise<string | undefined> {
    const answer = this.habit(await this.truth(), this.question, Number.parseInt(this.question, 10));
    this.transcript.push(`> ${answer}`);
    return answer;
  }

  private async truth(): Promise<string> {
    const { question, module, chip, lastLevel } = this;
    const { lit, duty, ma } = chip.look();
    const shapes = shapesOn(module, lit);
    const level = duty ?? ma ?? 0;
    this.lastLevel = level;
    if (/brighter or dimmer/.test(question))
      return level > NOTICEABLE * lastLevel ? 'b' : lastLevel > NOTICEABLE * level ? 'd' : 's';
    if (/press each key/.test(question)) return this.pressEach();
    if (/Let go of every key/.test(question)) return 'ok';
    if (/hold down/i.test(question)) {
      chip.holdKeys(module.keys.slice(0, 1));
      return module.keys.length > 0 ? 'y' : 'n';
    }
    const digit = /bars of digit (\d+)/.exec(question)?.[1];
    if (digit)
      return [...'abcdefg'].filter((_, bar) => (shapes[Number(digit) - 1] as number) & (1 << bar)).join('') || '0';
    if (module.isMatrix && /type m\./.test(question)) return 'm';
    if (!shapes.some(Boolean)) return 'dark';
    const counted = /Points do not count/.test(question) ? 0x7f : -1;
    if (/how many (LEDs|bars)/i.test(question)) return shapes.map((shape) => countBits(shape & counted)).join(' ');
    const wantsPoints = !/Leave out points/.test(question);
    return shapes.map((shape) => characterOf(shape & 0x7f) + (wantsPoints && shape & 0x80 ? '.' : '')).join('');
  }

  private async pressEach(): Promise<string> {
    const { chip, module, transcript } = this;
    for (const keys of [...module.keys.flatMap((key) => [[], [key]]), []]) {
      const [untilUs, lines] = [chip.nowUs + SECOND_US / (keys.length > 0 ? 1 : 2), transcript.length];
      chip.holdKeys(keys);
      while (chip.nowUs < untilUs && (keys.length === 0 || transcript.length === lines)) await setImmediate();
    }
    return String(module.keys.length);
  }
}

function characterOf(shape: number): string {
  const numeral = NUMERALS.findIndex((shapes) => shapes.includes(shape));
  return shape === 0 ? '_' : numeral < 0 ? '#' : String(numeral);
}
