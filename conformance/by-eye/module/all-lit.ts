import { say } from '../../../reports/messages/message.ts';
import { countBits } from '../../../spec/base/count-bits.ts';
import { NUMERALS } from '../../driver/display/font.ts';
import { LinkError } from '../../dut/dut.ts';
import type { Sitting } from '../sitting.ts';
import type { DisplayModule } from './display-module.ts';
import { DARK, type ModuleKind, ODD, type Readout, UNKNOWN } from './readout.ts';
import { readoutQuestion } from './readout-question.ts';

/**
 * Switches every LED on, and has the person count those of each place. It comes before a plain picture is held against
 * the chip, because an 8 with a dark bar is easily read as an 8. `last` is the wrong picture. If that has not changed
 * and nothing answers on the wire, a wire may have come off, so this throws `LinkError`.
 */
export async function countAllLit(
  sitting: Sitting,
  { kind, view }: Pick<DisplayModule, 'kind' | 'view'>,
  last: Readout,
): Promise<Readout | undefined> {
  await sitting.session.play(sitting.begin(view).fillSingly(() => 0xff).requests);
  sitting.tell('', 'Every LED is switched on now, to see whether one is burnt out. Please count with care.');
  const counts = await sitting.interview.ask(
    readoutQuestion('all-lit', kind === 'digits' ? 'bars' : kind, last.length),
  );
  const isFrozen = counts?.every(({ symbol }, at) => mayCount(kind, last[at]?.symbol ?? UNKNOWN, symbol));
  if (isFrozen && !(await sitting.answersOnTheWire())) throw new LinkError(say('by-eye.stopped-answering'));
  return counts;
}

/** Whether a place that was read as `symbol` may have this many LEDs lit. */
function mayCount(kind: ModuleKind, symbol: string, count: string): boolean {
  if (symbol === UNKNOWN || count === UNKNOWN) return true;
  if (kind !== 'digits') return symbol === count;
  if (symbol === ODD) return count !== '0' && count !== String(countBits(NUMERALS[8] as number));
  return count === String(symbol === DARK ? 0 : countBits(NUMERALS[Number(symbol)] as number));
}
