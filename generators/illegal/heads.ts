import type { Token } from '../../spec/bus/stream.ts';
import type { CommandForm } from '../../spec/encoding.ts';
import { flipped, range } from '../patterns.ts';
import type { Goal } from '../plan/goal.ts';
import type { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';

/** A few heads of each legal command, with each bit that should be 0 set in turn. */
export function dontCareHeads({ chip, legalFrames, readsKeys }: Target): { form: CommandForm; head: number[] }[] {
  const forms = chip.forms.filter((form) => form.legal && (form.body !== 'keys' || readsKeys));
  return forms.flatMap((form) => {
    const heads = legalFrames.headsOf(form);
    return dontCareBits(form)
      .map((setBit, turn) => ({
        form,
        head: setBit(heads[heads.length - 1 - (turn % Math.min(2, heads.length))] as number[]),
      }))
      .filter(({ head }) => chip.commandOf(head)?.dontCare);
  });
}

/** For each bit of a command's head that should be 0, a function that sets it. */
export function dontCareBits(form: CommandForm): ((head: readonly number[]) => number[])[] {
  return form.head.flatMap(({ dontCare }, at) =>
    range(8)
      .filter((bit) => dontCare & (1 << bit))
      .map((bit) => (head: readonly number[]) => head.with(at, (head[at] as number) | (1 << bit))),
  );
}

/** Sends a head, legal or not, with the body that a chip which took it seriously would expect. */
export function sendHead(
  builder: StreamBuilder,
  form: CommandForm,
  head: readonly number[],
  state?: Goal,
  data?: number,
): void {
  const { chip, goals } = builder.target;
  const twoWire = chip.spec['x-bus'].wires === 2;
  const cell = (chip.commandOf(head)?.fields.address ?? 0) % chip.ramBytes;
  const usualLength = builder.target.legalFrames.writeFrame(0, [0]).length;
  let body: Token[] = [];
  if (form.body === 'keys') body = new Array<Token>(Math.max(1, form.longestBody)).fill('r');
  else if (form.body === 'data') body = [data ?? flipped(builder, cell)];
  else if (twoWire && (form.foreign || form.fallback) && head.length === 1) {
    // A chip that takes an odd address for a read holds the line, so nothing but a read may follow.
    body = (head[0] as number) & 1 ? ['r'] : range(usualLength - 1).map(() => 0x01);
  }
  if (form.body === 'keys') builder.settleKeys();
  else if (!builder.reach(goals.writable.and(state ?? goals.anything)) && state) builder.reach(state);
  builder.frame([...head, ...body]);
}
