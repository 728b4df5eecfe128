import { type CompiledTrigger, firstReadings, type PointEvent } from '../model/points.ts';
import { Dice } from '../spec/base/dice.ts';
import { parseStream } from '../spec/bus/parse.ts';
import type { Stream } from '../spec/bus/stream.ts';
import { EVENT_SAMPLERS } from './directed/event-samplers.ts';
import { pauseEverywhere } from './directed/framing.ts';
import type { GroupStreams, Level } from './directed/group.ts';
import { POLL_US, poll, refresh, settleBusily } from './directed/held-keys.ts';
import { sweepBrightness } from './directed/settings.ts';
import { dontCareHeads, sendHead } from './illegal/heads.ts';
import { illegalKinds } from './illegal/kinds.ts';
import { counting, prepare, reveal } from './patterns.ts';
import { type Step, StreamBuilder } from './stream-builder.ts';
import type { Target } from './target.ts';

const SAMPLES: Readonly<Record<Level, number>> = { quick: 1, standard: 6, thorough: 24 };

/** The streams that tell a point's readings apart: the spec's own, or else ones made from its triggers. */
export function probesOf(target: Target, point: string, level: Level): Stream[] {
  const { spec, triggers } = target.chip;
  // Planning needs some reading to follow. The device's answers are then held against each in turn.
  const begin = (): StreamBuilder => new StreamBuilder(target, firstReadings(spec));
  const { probes: written, reach = [] } = spec['x-points'][point] ?? {};
  if (written) {
    // A point that makes everything unknown shows only in later frames, so the stream goes on. A power-on probe is
    // repeated, because a chip may wake differently each time.
    const goesOn = reach.includes('everything') && level !== 'quick';
    const isAtPowerOn = triggers.some(({ id, trigger }) => id === point && trigger.on === 'power');
    const streams = written.map((text) => expand(begin(), text, goesOn));
    return new Array<Stream[]>(isAtPowerOn ? SAMPLES[level] : 1).fill(streams).flat();
  }
  return triggers
    .filter(({ id }) => id === point)
    .flatMap((trigger) => sessionsFor(target, trigger, level))
    .map((steps) => {
      const builder = begin();
      for (const step of steps) step(builder);
      return builder.requests;
    });
}

/** The streams that the spec itself gives for its rules, where the device can show those rules. */
export const ruleProbes: GroupStreams = (target) =>
  Object.values(target.chip.spec['x-rules'])
    .filter(({ needs }) => needs.every((need) => target.can(need)))
    .flatMap(({ probes = [] }) => probes.map((text) => expand(new StreamBuilder(target), text, false)));

function expand(builder: StreamBuilder, text: string, goesOn: boolean): Stream {
  for (const statement of text.split(/[;\n]/)) {
    if (statement.trim() === 'prepare') prepare(builder);
    else if (statement.trim() === 'fill') builder.fill(counting(0));
    else for (const request of parseStream(statement, 'a probe')) builder.send(request);
  }
  if (goesOn) carryOn(builder);
  return builder.requests;
}

/** The steps of each stream that probes this trigger. */
function sessionsFor(target: Target, compiled: CompiledTrigger, level: Level): Step[][] {
  const { chip, goals, legalFrames } = target;
  const { on, when, afterUs = 0 } = compiled.trigger;
  const state = goals.meeting(chip.settings.guard(when));
  const enter: Step = (builder) => prepare(builder).reach(state);
  const [first, last] = [legalFrames.keys.slice(0, 1), legalFrames.keys.slice(-1)];
  const look: Step = (builder) => builder.look();
  const holdAndRead: Step = (builder) => reveal(builder.hold(last).wait(chip.settleUs).pollKeys().hold([]));
  const sessions: Partial<Record<PointEvent, Step[]>> = {
    power: [(builder) => builder.look().fill(counting(0)).look().light().look()],
    level: [prepare, (builder) => sweepBrightness(builder, chip.brightnessCodes)],
    look: [enter, look],
    ack: [enter, look],
    pause: [prepare, (builder) => pauseEverywhere(builder, level)],
    'key-idle': [prepare, (builder) => builder.readKeys().hold(last).readKeys().hold([]).readKeys()],
    'key-busy': [prepare, (builder) => settleBusily(builder.settleKeys(), last, POLL_US, [refresh, poll])],
    'key-reread': [prepare, (builder) => builder.hold(last).readKeys().pollKeys()],
    'key-unused': [prepare, (builder) => builder.readKeys()],
    'key-chord': [prepare, (builder) => builder.hold([...first, ...last]).readKeys()],
    'key-settling': [prepare, (builder) => builder.settleKeys().hold(last).wait(afterUs).pollKeys()],
    'key-read': [enter, holdAndRead],
    'key-held': [enter, holdAndRead],
  };
  if (on.startsWith('key-') && !target.readsKeys) return [];
  if (on === 'command') return commandSessions(target, compiled, level);
  if (on === 'dont-care') return dontCareSessions(target, level);
  if (sessions[on]) return [sessions[on]];
  const sampler = illegalKinds(target).some(({ name }) => name === on) ? EVENT_SAMPLERS[on] : undefined;
  const dice = new Dice(1);
  const send: Step = (builder) => sampler?.(builder, dice);
  return sampler ? [[enter, ...new Array<Step[]>(SAMPLES[level]).fill([send, reveal]).flat(), carryOn]] : [];
}

/** Shows whether the chip still takes a write. */
function carryOn(builder: StreamBuilder): void {
  reveal(builder.flipAll());
}

function dontCareSessions(target: Target, level: Level): Step[][] {
  const all = dontCareHeads(target).filter(({ head }) => !target.legalFrames.isDeadEnd({ bytes: head }));
  const heads = level === 'quick' ? all.filter(({ form }, at) => form !== all[at + 1]?.form) : all;
  const steps = heads.flatMap(({ form, head }): Step[] => [(builder) => sendHead(builder, form, head), reveal]);
  return steps.length > 0 ? [[prepare, ...steps, carryOn]] : [];
}

/** Below `thorough` the heads are sampled, and share one power cycle. */
function commandSessions(target: Target, { id, trigger }: CompiledTrigger, level: Level): Step[][] {
  const { chip, goals, legalFrames } = target;
  const forms = chip.forms.filter(({ name }) => trigger.commands?.includes(name) ?? true);
  const steps = forms.flatMap((form) => {
    const heads = legalFrames.headsOf(form).flatMap((head) => {
      const bound = chip.commandOf(head)?.triggers.find((each) => each.id === id && each.trigger === trigger);
      return bound ? [{ head, state: goals.meeting(bound.guard) }] : [];
    });
    const stride = level === 'thorough' ? 1 : Math.ceil(heads.length / SAMPLES[level]) | 1;
    const sampled = heads.filter((_, at) => at % stride === 0).slice(0, level === 'quick' ? 1 : undefined);
    return sampled.map(({ head, state }) => (builder: StreamBuilder) => {
      if (!builder.reach(state)) return;
      sendHead(builder, form, head, state);
      reveal(builder);
    });
  });
  if (level === 'thorough') return steps.map((step) => [prepare, step]);
  return steps.length > 0 ? [[prepare, ...steps]] : [];
}
