import fc from 'fast-check';
import type { Command } from '../../model/command.ts';
import type { PointEvent } from '../../model/points.ts';
import type { RuleSet } from '../../model/rule-set.ts';
import type { Token } from '../../spec/bus/stream.ts';
import { type CommandSchema, commandsOf } from '../../spec/chip-spec.ts';
import type { CommandForm } from '../../spec/encoding.ts';
import type { Goal } from '../plan/goal.ts';
import { BYTES, bursts } from '../random/bursts.ts';
import { variantArbitrary } from '../random/commands.ts';
import { stepsOf } from '../random/scripts.ts';
import type { Step } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import { cutByte, longestCut } from './cut-byte.ts';
import { dontCareBits, dontCareHeads, sendHead } from './heads.ts';

/** One way of leaving the sheet's bounds. */
export interface IllegalKind {
  /** The event, or the irregular command's name in the spec. */
  readonly name: string;
  /** What the model must report of it: a driver rule, or else the chip's rule or point that it puts to the test. */
  readonly breaks: string;
  readonly steps: fc.Arbitrary<Step>;
}

/** The bytes of a legal command, and the goal that must be met before they are sent. */
interface LegalBytes {
  readonly goal: Goal;
  readonly bytes: readonly number[];
}

/** Every kind that this chip's spec describes and this device can send. */
export function illegalKinds(target: Target): IllegalKind[] {
  return [...framingKinds(target), ...lengthKinds(target), ...commandKinds(target)];
}

function framingKinds(target: Target): IllegalKind[] {
  const { chip, goals } = target;
  const { of } = chip.rules;
  const writes = legalWrites(target, target.bursts ? 3 : 1);
  const legal = fc.oneof(writes, legalSettings(target));
  const bits = fc.integer({ min: 1, max: longestCut(chip) });
  // There are 60 places because 60 divides by every length up to six, so each byte is as likely to be cut.
  const cuts = fc.tuple(legal, fc.nat(59), bits).map(([{ goal, bytes }, place, length]) => {
    const at = place % bytes.length;
    return frameStep(goal, [...bytes.slice(0, at), cutByte(chip, bytes[at] as number, length)]);
  });
  const cutBytes = fc.tuple(BYTES, bits).map(([byte, length]) => cutByte(chip, byte, length));
  const tails = fc.array(cutBytes, { maxLength: target.can('bits') ? 1 : 0 });
  const strays = stepsOf(fc.tuple(legal, tails), (builder, [{ goal, bytes }, tail]) => {
    builder.reach(goal);
    builder.bus([...bytes, ...tail]);
  });
  const restarts = fc
    .tuple(writes, writes)
    .map(([first, second]) => frameStep(first.goal, [...first.bytes, '[', ...second.bytes]));
  return [
    ...(target.can('bits') ? eventKind(target, 'cut-byte', cuts, of.cutByte, 'frame.cut-byte') : []),
    ...eventKind(target, 'stray-clocks', strays, of.deselected),
    ...eventKind(target, 'empty-frame', fc.constant(frameStep(goals.anything, [])), of.emptyFrame),
    ...(chip.spec['x-bus'].wires === 2 ? eventKind(target, 'repeated-start', restarts, of.repeatedStart) : []),
  ];
}

function lengthKinds(target: Target): IllegalKind[] {
  const { chip, goals, legalFrames } = target;
  const someBytes = (minLength: number, maxLength: number): fc.Arbitrary<number[]> =>
    fc.array(BYTES, { minLength, maxLength });
  const tooLong = (event: PointEvent, steps: fc.Arbitrary<Step>): IllegalKind[] =>
    eventKind(target, event, steps, 0, 'frame.too-long');
  const overruns = fc
    .tuple(someBytes(1, Math.min(3, chip.ramBytes)), someBytes(1, 6))
    .map(([data, past]) =>
      frameStep(goals.burstable, legalFrames.writeFrame(chip.ramBytes - data.length, [...data, ...past])),
    );
  const fixedBursts = fc
    .tuple(legalWrites(target, 1), someBytes(1, 3))
    .map(([{ bytes }, extra]) => frameStep(goals.fixed ?? goals.anything, [...bytes, ...extra]));
  const settings = legalSettings(target);
  const extraBytes = fc
    .tuple(settings, someBytes(1, 2))
    .map(([{ goal, bytes }, extra]) => frameStep(goal, [...bytes, ...extra]));
  const keyBytes = legalFrames.keyRead?.reads ?? 0;
  const extraReads = stepsOf(fc.integer({ min: 1, max: 2 }), (builder, extra) => builder.readKeys(keyBytes + extra));
  const partHeads = legalFrames.settingFrames.flatMap(({ bytes }) =>
    bytes.slice(1).map((_, at) => frameStep(goals.anything, bytes.slice(0, at + 1))),
  );
  return [
    ...(legalFrames.writeForm.longestBody > 1 ? tooLong('overrun', overruns) : []),
    ...(goals.fixed ? tooLong('fixed-burst', fixedBursts) : []),
    ...tooLong('extra-bytes', extraBytes),
    ...(target.readsKeys ? tooLong('extra-read', extraReads) : []),
    ...(partHeads.length > 0 ? eventKind(target, 'incomplete', fc.constantFrom(...partHeads), 0) : []),
  ];
}

function commandKinds(target: Target): IllegalKind[] {
  const { chip, goals, legalFrames } = target;
  const irregular = chip.forms.flatMap((form): IllegalKind[] => {
    if (form.legal || (form.body === 'keys' && !target.can('keys') && chip.keys.size > 0)) return [];
    const heads = legalFrames.headsOf(form);
    const [first] = heads;
    const point = first && chip.commandOf(first)?.triggers.find(({ guard }) => guard.length === 0)?.id;
    const breaks = form.host ?? point ?? chip.rules.idsIn(form.foreign ? chip.rules.of.foreignAddress : 0)[0];
    if (!first || !breaks) return [];
    return [{ name: form.name, breaks, steps: headSteps(form, fc.constantFrom(...heads)) }];
  });
  const loose = dontCareSteps(target);
  const outOfTurn = chip.triggers.flatMap(({ trigger, host }): IllegalKind[] => {
    if (!host || !trigger.when || !trigger.commands?.includes(legalFrames.writeForm.name)) return [];
    const state = goals.meeting(chip.settings.guard(trigger.when));
    const steps = legalWrites(target, 1).map(({ bytes }) => frameStep(state, bytes));
    return [{ name: 'write-out-of-turn', breaks: host, steps }];
  });
  return [
    ...irregular,
    ...(loose.length > 0 ? eventKind(target, 'dont-care', fc.oneof({ withCrossShrink: true }, ...loose), 0) : []),
    ...outOfTurn,
  ];
}

/** A kind counts only when the spec has a rule or a point for its event. */
function eventKind(
  { chip }: Target,
  event: PointEvent,
  steps: fc.Arbitrary<Step>,
  rule: RuleSet,
  host?: string,
): IllegalKind[] {
  const described = chip.rules.idsIn(rule)[0] ?? chip.triggersOn(event).find(({ guard }) => guard.length === 0)?.id;
  return described ? [{ name: event, breaks: host ?? described, steps }] : [];
}

/** For each command that has a bit which should be 0: a drawn command of the schema, with one such bit set. */
function dontCareSteps(target: Target): fc.Arbitrary<Step>[] {
  const { chip } = target;
  const samples = new Map(dontCareHeads(target).map(({ form, head }) => [form, head]));
  return Array.from(samples, ([form, sample]) => {
    const commands = variantArbitrary(chip.spec, chip.spec.definitions[form.name] as CommandSchema);
    const heads = fc.tuple(commands, fc.constantFrom(...dontCareBits(form))).map(([command, setBit]) => {
      const head = setBit(target.bytesOf(command).slice(0, form.head.length));
      // With some fields, setting the bit gives another command, which is not this kind.
      return chip.commandOf(head)?.dontCare ? head : sample;
    });
    return headSteps(form, heads);
  });
}

function headSteps(form: CommandForm, heads: fc.Arbitrary<readonly number[]>): fc.Arbitrary<Step> {
  return stepsOf(fc.tuple(heads, BYTES), (builder, [head, data]) => sendHead(builder, form, head, undefined, data));
}

function frameStep(goal: Goal, tokens: readonly Token[]): Step {
  return (builder) => {
    builder.reach(goal);
    builder.frame(tokens);
  };
}

function legalSettings(target: Target): fc.Arbitrary<LegalBytes> {
  const { chip, goals } = target;
  const schemas = commandsOf(chip.spec).filter(([, schema]) => !schema['x-body']);
  return fc.oneof(...schemas.map(([, schema]) => variantArbitrary(chip.spec, schema))).map((command) => {
    const bytes = target.bytesOf(command);
    return { goal: goals.harmless(chip.commandOf(bytes) as Command), bytes };
  });
}

function legalWrites(target: Target, longest: number): fc.Arbitrary<LegalBytes> {
  const { chip, goals, legalFrames } = target;
  const writes = bursts(chip.ramBytes, 1, longest);
  return writes.map(({ address, data }) => ({
    goal: goals.burstable,
    bytes: target.bytesOf(legalFrames.writeCommand(address, data)),
  }));
}
