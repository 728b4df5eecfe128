import type { Frame } from '../../model/frame.ts';
import type { PointEvent } from '../../model/points.ts';
import type { RuleSet } from '../../model/rule-set.ts';
import type { Dice } from '../../spec/base/dice.ts';
import type { Token } from '../../spec/bus/stream.ts';
import type { CommandForm } from '../../spec/encoding.ts';
import { flipped, range } from '../patterns.ts';
import type { Goal } from '../plan/goal.ts';
import type { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import { cutByte, longestCut } from './cut-byte.ts';

/** One way of leaving the sheet's bounds. */
export interface IllegalKind {
  /** The event, or the irregular command's name in the spec. */
  readonly name: string;
  /** What the model must report of it: a driver rule, or else the chip's rule or point that it puts to the test. */
  readonly breaks: string;
  send(builder: StreamBuilder, dice: Dice): void;
}

type Send = IllegalKind['send'];

/** Every kind that this chip's spec describes and this device can send. */
export function illegalKinds(target: Target): IllegalKind[] {
  return [...framingKinds(target), ...lengthKinds(target), ...commandKinds(target)];
}

function framingKinds(target: Target): IllegalKind[] {
  const { chip } = target;
  const { of } = chip.rules;
  const cut: Send = (builder, dice) => {
    const whole = legalBytes(builder, dice);
    const at = dice.below(whole.length);
    builder.frame([...whole.slice(0, at), cutByte(chip, whole[at] as number, 1 + dice.below(longestCut(chip)))]);
  };
  const stray: Send = (builder, dice) => {
    const bits =
      target.can('bits') && dice.oneIn(2) ? [cutByte(chip, dice.below(256), 1 + dice.below(longestCut(chip)))] : [];
    builder.bus([...legalBytes(builder, dice), ...bits]);
  };
  const restart: Send = (builder, dice) => {
    const first = legalWrite(builder, dice);
    builder.frame([...first, '[', ...legalWrite(builder, dice)]);
  };
  return [
    ...(target.can('bits') ? eventKind(target, 'cut-byte', cut, of.cutByte, 'frame.cut-byte') : []),
    ...eventKind(target, 'stray-clocks', stray, of.deselected),
    ...eventKind(target, 'empty-frame', (builder) => builder.frame([]), of.emptyFrame),
    ...(chip.spec['x-bus'].wires === 2 ? eventKind(target, 'repeated-start', restart, of.repeatedStart) : []),
  ];
}

function lengthKinds(target: Target): IllegalKind[] {
  const { chip, goals, legalFrames: repertoire } = target;
  const { keyRead, settingFrames, longestBurst } = repertoire;
  const randomBytes = (dice: Dice, count: number): number[] => range(count).map(() => dice.below(256));
  const tooLong = (event: PointEvent, send: Send): IllegalKind[] => eventKind(target, event, send, 0, 'frame.too-long');
  const overrun: Send = (builder, dice) => {
    const cells = 1 + dice.below(Math.min(3, chip.ramBytes));
    builder.reach(goals.burstable);
    builder.frame(repertoire.writeFrame(chip.ramBytes - cells, randomBytes(dice, cells + 4 + dice.below(3))));
  };
  const fixedBurst: Send = (builder, dice) => {
    builder.reach(goals.fixed ?? goals.anything);
    builder.frame(repertoire.writeFrame(dice.below(chip.ramBytes), randomBytes(dice, 2 + dice.below(3))));
  };
  const extraBytes: Send = (builder, dice) => {
    builder.frame([...harmlessSetting(builder, dice).bytes, ...randomBytes(dice, 1 + dice.below(2))]);
  };
  const extraRead: Send = (builder, dice) => builder.readKeys((keyRead?.reads ?? 0) + 1 + dice.below(2));
  const longHeads = settingFrames.filter(({ bytes }) => bytes.length > 1);
  const incomplete: Send = (builder, dice) => {
    const { bytes } = dice.pick(longHeads);
    builder.frame(bytes.slice(0, 1 + dice.below(bytes.length - 1)));
  };
  return [
    ...(longestBurst > 1 ? tooLong('overrun', overrun) : []),
    ...(goals.fixed ? tooLong('fixed-burst', fixedBurst) : []),
    ...tooLong('extra-bytes', extraBytes),
    ...(target.readsKeys ? tooLong('extra-read', extraRead) : []),
    ...(longHeads.length > 0 ? eventKind(target, 'incomplete', incomplete, 0) : []),
  ];
}

function commandKinds(target: Target): IllegalKind[] {
  const { chip, goals, legalFrames: repertoire } = target;
  const irregular = chip.forms.flatMap((form): IllegalKind[] => {
    const heads =
      form.legal || (form.body === 'keys' && !target.can('keys') && chip.keys.size > 0) ? [] : repertoire.headsOf(form);
    const [head] = heads;
    const point = head && chip.commandOf(head)?.triggers.find(({ guard }) => guard.length === 0)?.id;
    const breaks = form.host ?? point ?? chip.rules.idsIn(form.foreign ? chip.rules.of.foreignAddress : 0)[0];
    if (!head || !breaks) return [];
    return [{ name: form.name, breaks, send: (builder, dice) => sendHead(builder, form, dice.pick(heads)) }];
  });
  const loose = dontCareHeads(target);
  const dontCare: Send = (builder, dice) => {
    const { form, head } = dice.pick(loose);
    sendHead(builder, form, head);
  };
  const asleep = chip.triggers.flatMap(({ trigger, host }): IllegalKind[] => {
    const write = chip.commandOf(repertoire.writeFrame(0, []))?.form.name ?? '';
    if (!host || !trigger.when || !trigger.commands?.includes(write)) return [];
    const state = goals.meeting(chip.settings.guard(trigger.when));
    const send: Send = (builder, dice) => {
      builder.reach(state);
      builder.frame(repertoire.writeFrame(dice.below(chip.ramBytes), [dice.below(256)]));
    };
    return [{ name: 'write-out-of-turn', breaks: host, send }];
  });
  return [...irregular, ...(loose.length > 0 ? eventKind(target, 'dont-care', dontCare, 0) : []), ...asleep];
}

/** A few heads of each legal command, with each bit that should be 0 set in turn. */
export function dontCareHeads({
  chip,
  legalFrames: repertoire,
  readsKeys,
}: Target): { form: CommandForm; head: number[] }[] {
  const forms = chip.forms.filter((form) => form.legal && (form.body !== 'keys' || readsKeys));
  return forms.flatMap((form) => {
    const heads = repertoire.headsOf(form);
    const bits = form.head.flatMap(({ dontCare }, at) =>
      range(8).flatMap((bit) => (dontCare & (1 << bit) ? [{ at, bit }] : [])),
    );
    return bits
      .map(({ at, bit }, turn) => {
        const plain = heads[heads.length - 1 - (turn % Math.min(2, heads.length))] as number[];
        return { form, head: plain.with(at, (plain[at] as number) | (1 << bit)) };
      })
      .filter(({ head }) => chip.commandOf(head)?.dontCare);
  });
}

/** Sends a head, legal or not, with the body that a chip which took it seriously would expect. */
export function sendHead(builder: StreamBuilder, form: CommandForm, head: readonly number[], state?: Goal): void {
  const { chip, goals } = builder.target;
  const twoWire = chip.spec['x-bus'].wires === 2;
  const cell = (chip.commandOf(head)?.fields.address ?? 0) % chip.ramBytes;
  const usualLength = builder.target.legalFrames.writeFrame(0, [0]).length;
  let body: Token[] = [];
  if (form.body === 'keys') body = new Array<Token>(Math.max(1, form.longestBody)).fill('r');
  else if (form.body === 'data') body = [flipped(builder, cell)];
  else if (twoWire && (form.foreign || form.fallback) && head.length === 1) {
    // A chip that takes an odd address for a read holds the line, so nothing but a read may follow.
    body = (head[0] as number) & 1 ? ['r'] : range(usualLength - 1).map(() => 0x01);
  }
  if (form.body === 'keys') builder.settleKeys();
  else if (!builder.reach(goals.writable.and(state ?? goals.anything)) && state) builder.reach(state);
  builder.frame([...head, ...body]);
}

function eventKind({ chip }: Target, event: PointEvent, send: Send, rule: RuleSet, host?: string): IllegalKind[] {
  const described = chip.rules.idsIn(rule)[0] ?? chip.triggersOn(event).find(({ guard }) => guard.length === 0)?.id;
  return described ? [{ name: event, breaks: host ?? described, send }] : [];
}

function harmlessSetting(builder: StreamBuilder, dice: Dice): Frame {
  const { goals, legalFrames: repertoire } = builder.target;
  const frame = dice.pick(dice.pick(repertoire.settingCommands));
  builder.reach(goals.harmless(frame));
  return frame;
}

function legalWrite(builder: StreamBuilder, dice: Dice): number[] {
  const { chip, goals, legalFrames: repertoire, bursts } = builder.target;
  const address = dice.below(chip.ramBytes);
  builder.reach(goals.burstable);
  const length = 1 + dice.below(bursts ? Math.min(3, chip.ramBytes - address) : 1);
  return repertoire.writeFrame(
    address,
    range(length, address).map((cell) => flipped(builder, cell) ^ (dice.below(128) << 1)),
  );
}

/** The bytes of a frame that would be legal now. */
function legalBytes(builder: StreamBuilder, dice: Dice): readonly number[] {
  return dice.oneIn(2) ? legalWrite(builder, dice) : harmlessSetting(builder, dice).bytes;
}
