import { cutByte, longestCut } from '../../../generators/illegal/cut-byte.ts';
import { dontCareHeads, sendHead } from '../../../generators/illegal/heads.ts';
import { range } from '../../../generators/patterns.ts';
import type { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { CompiledTrigger, PointEvent } from '../../../model/points.ts';
import type { Dice } from '../../../spec/base/dice.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import type { Request, Token } from '../../../spec/bus/stream.ts';
import type { Sitting } from '../sitting.ts';
import { pointOf, readingsOf } from './weigh.ts';

const PAUSE_US = 40_000;
/** A burst that wraps at 16 comes back to the first cell only after this many addresses. */
const WIDEST_WRAP = 16;

/** What a stimulus is drawn from. */
export interface Draw {
  readonly sitting: Sitting;
  readonly builder: StreamBuilder;
  readonly dice: Dice;
  /** Sets the chip up and paints it again. */
  prepare(): void;
  /** A cell that the person sees, and that as few other stimuli as possible have taken. */
  cell(): number;
  /** The byte that this cell has in some other picture, so that it reads as a numeral where it can. */
  byte(cell: number): number;
}

/** Whether the point is met by traffic alone, and has a reading that predicts something. */
export function hasStimulus(sitting: Sitting, id: string): boolean {
  const isMet = sitting.chip.triggers.some((each) => each.id === id && each.trigger.on in STIMULI);
  return isMet && readingsOf(sitting, id).length > 0;
}

/** Sends one way of meeting a point. Many are drawn, and the model tells which of them the module can show. */
export function sendStimulus(draw: Draw, id: string): void {
  const { sitting, builder, dice } = draw;
  const { probes = [] } = pointOf(sitting, id);
  const trigger = dice.pick(sitting.chip.triggers.filter((each) => each.id === id));
  if (probes.length > 0 && dice.oneIn(2)) sendWritten(draw, dice.pick(probes));
  else STIMULI[trigger.trigger.on]?.(draw, trigger);
  if (dice.oneIn(2)) builder.light();
}

/** One of the spec's own probes, up to its first look, with numerals for its data. */
function sendWritten(draw: Draw, probe: string): void {
  const { builder } = draw;
  for (const [at, statement] of probe
    .split(/[;\n]/)
    .map((each) => each.trim())
    .entries()) {
    if (statement === 'prepare' || statement === 'fill') {
      if (at > 0) draw.prepare();
      continue;
    }
    for (const request of parseStream(statement, 'a probe')) {
      if (request.kind === 'look') return;
      if (request.kind === 'bus' || request.kind === 'wait') builder.send(withNumerals(draw, request));
    }
  }
}

function withNumerals({ sitting: { chip }, byte }: Draw, request: Request): Request {
  const bytes = request.kind === 'bus' ? request.tokens.slice(1, -1) : [];
  const command = bytes.every((token) => typeof token === 'number') ? chip.commandOf(bytes) : undefined;
  const data = bytes.slice(command?.bytes.length);
  // Bytes beyond what the command takes may be obeyed as commands, so the spec's choice of them stays.
  if (command?.form.body !== 'data' || data.length > command.form.longestBody) return request;
  const address = command.fields.address ?? 0;
  return { kind: 'bus', tokens: ['[', ...command.bytes, ...data.map((_, at) => byte(address + at)), ']'] };
}

/** Makes a write of one cell legal, and gives its bytes unsent. */
function oneWrite({ sitting: { target }, builder, cell, byte }: Draw): number[] {
  const address = cell();
  builder.reach(target.goals.writable);
  return target.legalFrames.writeFrame(address, [byte(address)]);
}

const STIMULI: Partial<Record<PointEvent, (draw: Draw, trigger: CompiledTrigger) => unknown>> = {
  command({ sitting: { chip, target }, builder, dice, byte }, { id, trigger }) {
    const heads = chip.forms
      .filter(({ name }) => trigger.commands?.includes(name) ?? true)
      .flatMap((form) => target.legalFrames.headsOf(form))
      .flatMap((head) => chip.commandOf(head) ?? [])
      .flatMap((command) =>
        command.triggers
          .filter((each) => each.id === id && each.trigger === trigger)
          .map(({ guard }) => ({ command, guard })),
      );
    if (heads.length === 0) return;
    const { command, guard } = dice.pick(heads);
    const cell = (command.fields.address ?? 0) % WIDEST_WRAP;
    sendHead(builder, command.form, command.bytes, target.goals.meeting(guard), byte(cell));
  },
  'dont-care'({ sitting: { chip, target }, builder, dice, byte }) {
    const heads = dontCareHeads(target).filter(
      ({ form, head }) => form.body !== 'keys' && !target.legalFrames.isDeadEnd({ bytes: head }),
    );
    for (const form of new Set(heads.map((each) => each.form))) {
      const { head } = dice.pick(heads.filter((each) => each.form === form));
      // Only from a dark display does a command that switches it on show that it was obeyed.
      if (chip.switchesDisplay(head)) builder.reach(target.goals.dark.and(target.goals.writable));
      sendHead(builder, form, head, undefined, byte((chip.commandOf(head)?.fields.address ?? 0) % WIDEST_WRAP));
    }
  },
  overrun({ sitting: { chip, target }, builder, dice, byte }) {
    const last = chip.ramBytes - chip.bytesPerGrid;
    const length = (dice.oneIn(2) ? chip.ramBytes : Math.max(WIDEST_WRAP, chip.ramBytes)) - last + 1 + dice.below(2);
    builder.reach(target.goals.burstable);
    builder.frame(
      target.legalFrames.writeFrame(
        last,
        range(length, last).map((cell) => byte(cell % chip.ramBytes)),
      ),
    );
  },
  'fixed-burst'(draw) {
    const { sitting, builder, cell, byte } = draw;
    const { goals, legalFrames } = sitting.target;
    const address = cell();
    if (goals.fixed && builder.reach(goals.fixed))
      builder.frame(legalFrames.writeFrame(address, [byte(address), byte(address)]));
  },
  'extra-bytes'(draw) {
    const { sitting, builder, dice, cell, byte } = draw;
    const { legalFrames, bursts } = sitting.target;
    if (!bursts) return builder.frame([...oneWrite(draw), byte(0)]);
    // The extra byte is a legal command, as the chip may obey it.
    const frames = legalFrames.settingFrames.filter((frame) => builder.plannerState.try(frame).harmless);
    const lit = frames.filter((frame) => builder.plannerState.try(frame).after === builder.plannerState);
    builder.reach(sitting.target.goals.writable);
    builder.frame(legalFrames.writeFrame(cell(), []));
    return lit.length > 0 && builder.frame([...dice.pick(lit).bytes, ...dice.pick(frames).bytes.slice(-1)]);
  },
  pause(draw) {
    const bytes = oneWrite(draw);
    draw.builder
      .bus(['[', ...bytes.slice(0, -1)])
      .wait(PAUSE_US)
      .bus([...bytes.slice(-1), ']']);
  },
  'cut-byte'(draw) {
    const { chip, target } = draw.sitting;
    const bytes = oneWrite(draw);
    const cut = cutByte(chip, bytes.at(-1) as number, 1 + draw.dice.below(longestCut(chip)));
    if (target.can('bits')) draw.builder.frame([...bytes.slice(0, -1), cut]).frame(oneWrite(draw));
  },
  'repeated-start': (draw) => draw.builder.frame([...oneWrite(draw), '[', ...oneWrite(draw)] as Token[]),
  'empty-frame': (draw) => draw.builder.frame([]).frame(oneWrite(draw)),
  'stray-clocks': (draw) => draw.builder.bus(oneWrite(draw)).frame(oneWrite(draw)),
  incomplete: (draw) => draw.builder.frame(oneWrite(draw).slice(0, 1)).frame(oneWrite(draw)),
  look({ sitting: { chip, target }, builder }, { trigger }) {
    builder.reach(target.goals.meeting(chip.settings.guard(trigger.when)).and(target.goals.lit));
  },
};
