import type { Token } from '../../spec/bus/stream.ts';
import { cutByte, longestCut } from '../illegal/cut-byte.ts';
import { sendHead } from '../illegal/heads.ts';
import { counting, flipped, prepared, range, reveal } from '../patterns.ts';
import type { Goal } from '../plan/goal.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { GroupStreams, Level } from './group.ts';

/** This is longer than the 35 ms after which an SMBus device gives a frame up. */
const USUAL_PAUSE_US = 40_000;
/** Each is sent once. The first is as long as an interrupt, and the others as a blocking call or a debugger's stop. */
const OTHER_PAUSES_US: Readonly<Record<Level, readonly number[]>> = {
  quick: [],
  standard: [1000, 1_100_000],
  thorough: [1000, 250_000, 10_100_000],
};

/** The first frame on the way to a goal, unsent. */
function towards(builder: StreamBuilder, goal: Goal): readonly number[] {
  return goal.routeFrom(builder.plannerState)?.[0]?.bytes ?? [];
}

/** The frame that switches a prepared display off. If a chip wrongly obeys it, one look shows that. */
function darkening(builder: StreamBuilder): readonly number[] {
  return towards(builder, builder.target.goals.dark);
}

/** For each kind of setting command, a frame that would change something. */
function changes({ target, plannerState }: StreamBuilder): (readonly number[])[] {
  return target.legalFrames.settingCommands.flatMap((frames) => {
    const harmless = frames.filter((frame) => plannerState.try(frame).harmless);
    const changing = harmless.filter((frame) => plannerState.try(frame).after !== plannerState);
    const frame = changing.find((each) => plannerState.try(each).after.isLit) ?? changing.at(-1);
    return frame && !target.legalFrames.isDeadEnd(frame) ? [frame.bytes] : [];
  });
}

/** A legal write straight after a stimulus shows bits or state that it left behind. */
function writeThenLook(builder: StreamBuilder): void {
  const { ramBytes } = builder.target.chip;
  builder.flip(Math.max(0, ramBytes - 2), Math.min(2, ramBytes)).look();
}

export const cutBytes: GroupStreams = (target, level) => {
  const { chip, legalFrames, goals } = target;
  if (!target.can('bits') || chip.rules.of.cutByte === 0) return [];
  const builder = prepared(target);
  const off = darkening(builder);
  if (target.readsKeys && level !== 'quick') builder.hold(legalFrames.keys.slice(0, 1)).settleKeys();
  const cut = (before: readonly number[], byte: number, bits: number): void => {
    builder.frame([...before, cutByte(chip, byte, bits)]);
  };
  const cutData = (whole: number, byte: number, bits: number): void => {
    const data = range(Math.min(whole, legalFrames.writeForm.longestBody)).map((cell) => flipped(builder, cell));
    cut(legalFrames.writeFrame(0, data), byte, bits);
  };
  for (const bits of range(longestCut(chip), 1)) {
    for (const byte of level === 'quick' ? [0xff] : [0xff, 0x00, 0x55, off.at(-1) ?? 0]) {
      cut(off.slice(0, -1), byte, bits);
      if (level !== 'quick') builder.look();
      cutData(0, byte, bits);
      if (level !== 'quick') builder.look();
      cutData(1 + (bits % 3), byte, bits);
      writeThenLook(builder);
    }
    if (level === 'quick') continue;
    cut(towards(builder, goals.litAt(chip.brightnessCodes[bits] ?? 0)), 0xff, bits);
    reveal(builder);
    for (const cell of range(chip.ramBytes)) cut(legalFrames.writeFrame(cell, []), flipped(builder, cell), bits);
    if (target.readsKeys) builder.readKeys();
    builder.look();
    if (builder.reach(goals.dark.and(goals.writable))) {
      const on = towards(builder, goals.lit);
      cut(on.slice(0, -1), on.at(-1) ?? 0, bits);
      reveal(builder);
    }
    if (goals.fixed && builder.reach(goals.fixed)) {
      cutData(0, flipped(builder, 0), bits);
      cutData(1, 0xff, bits);
      builder.look().reach(goals.burstable);
    }
  }
  return [builder.requests];
};

/** Frames with no clocks, and clocks with no frame. */
export const deselected: GroupStreams = (target, level) => {
  const { chip, legalFrames } = target;
  const { of } = chip.rules;
  const builder = prepared(target);
  const stimuli: Token[][] = [];
  if (of.emptyFrame) stimuli.push(['[', ']'], ['[', ']', '[', ']', '[', ']']);
  if (of.deselected) {
    const cuts = target.can('bits') ? range(longestCut(chip), 1) : [];
    stimuli.push([...darkening(builder)], legalFrames.writeFrame(0, [0xc3]), [0xff, 0x00]);
    if (level !== 'quick') stimuli.push(range(256));
    stimuli.push(...(level === 'quick' ? cuts.slice(2, 3) : cuts).map((bits) => [cutByte(chip, 0xff, bits)]));
  }
  for (const tokens of stimuli) {
    // After a write, a chip that is still listening would store what comes.
    writeThenLook(builder.flip(0).bus(tokens));
    if (level === 'quick') continue;
    const settings = legalFrames.settingCommands.flatMap((frames) => frames.slice(-1));
    for (const frame of settings.filter((each) => builder.plannerState.try(each).after.isLit)) {
      reveal(builder.set(frame).bus(tokens));
    }
  }
  return stimuli.length > 0 ? [builder.requests] : [];
};

/** Every other address, carrying what would be a write, a command, or a whole frame for this chip. */
export const foreignAddresses: GroupStreams = (target, level) => {
  const { chip, legalFrames, goals } = target;
  const addresses = foreignAddressesOf(target);
  if (addresses.length === 0) return [];
  const sweep = (builder: StreamBuilder, addressesALook: number): StreamBuilder => {
    const write = legalFrames.writeFrame(1 % chip.ramBytes, [flipped(builder, 1)]);
    const commands = level === 'quick' ? [darkening(builder)] : [...changes(builder), darkening(builder)];
    const payloads = [...[write, ...commands].map((bytes) => bytes.slice(1)), write];
    addresses.forEach((address, at) => {
      if (address & 1) builder.frame([address, 'r']);
      else for (const payload of payloads) builder.frame([address, ...payload]);
      // The chip's own next frame must be answered again.
      if (goals.writable.holds(builder.plannerState)) builder.flip(0);
      if ((at + 1) % addressesALook === 0) builder.look();
    });
    return builder;
  };
  const builder = sweep(prepared(target), level === 'quick' ? 64 : 8);
  writeThenLook(builder);
  if (level === 'quick') return [builder.requests];
  if (builder.reach(goals.dark.and(goals.writable))) reveal(sweep(builder, 64));
  return [builder.requests, reveal(sweep(new StreamBuilder(target), addresses.length)).requests];
};

export const repeatedStarts: GroupStreams = (target) => {
  const { chip, legalFrames, goals } = target;
  if (chip.rules.of.repeatedStart === 0) return [];
  const builder = prepared(target);
  const write = (cell: number) => (): readonly number[] => legalFrames.writeFrame(cell, [flipped(builder, cell)]);
  const dim = (): readonly number[] => {
    const code = chip.brightnessCodes.find((each) => each !== builder.state.valueOf(chip.brightnessBy));
    return towards(builder, goals.litAt(code ?? 0));
  };
  const [other] = foreignAddressesOf(target).filter((address) => address % 2 === 0);
  const foreign = other === undefined ? [] : [(): readonly number[] => [other, ...write(1)().slice(1)]];
  for (const first of [write(0), dim, ...foreign]) {
    for (const second of [write(chip.ramBytes - 1), dim, ...foreign])
      builder.frame([...first(), '[', ...second()]).look();
  }
  const unfinished = range(legalFrames.writeFrame(0, []).length, 1).map((length) => write(0)().slice(0, length));
  for (const bytes of unfinished.filter((each) => builder.plannerState.try({ bytes: each }).harmless))
    builder.frame([...bytes, '[', ...write(1)()]).look();
  const everyCell = range(chip.ramBytes).flatMap((cell): Token[] => ['[', ...write(cell)()]);
  builder.frame(everyCell.slice(1)).look();
  for (const bytes of [...changes(builder), darkening(builder)]) reveal(builder.frame([...write(0)(), '[', ...bytes]));
  return [builder.requests];
};

/** The first bytes that the chip is required to ignore. */
function foreignAddressesOf({ chip }: Target): number[] {
  if (chip.rules.of.foreignAddress === 0) return [];
  return range(256).filter((byte) => {
    const command = chip.commandOf([byte]);
    return command?.form.foreign && command.triggers.length === 0;
  });
}

/** Data for the addresses past the last cell, on a chip whose sheet says that it is dropped. */
export const addressesPastEnd: GroupStreams = (target) => {
  const { chip, legalFrames } = target;
  if (chip.rules.of.pastEndDropped === 0) return [];
  const builder = prepared(target);
  const forms = chip.forms.filter((form) => !form.legal && form.body === 'data');
  for (const [at, head] of forms.flatMap((form) => legalFrames.headsOf(form)).entries()) {
    if (chip.commandOf(head)?.triggers.length !== 0) continue;
    builder.frame([...head, 0x00]);
    builder.frame([...head, counting(at)(0) | 0x83]).look();
  }
  return [builder.requests];
};

/** Where a command outside the sheet can upset only some settings, the legal commands must put them right again. */
export const recoveries: GroupStreams = (target) =>
  target.chip.forms.flatMap((form) => {
    const [head] = form.legal || form.foreign ? [] : target.legalFrames.headsOf(form);
    if (!head || (form.body === 'keys' && !target.readsKeys)) return [];
    const builder = prepared(target);
    sendHead(builder, form, head);
    return builder.state.lost ? [] : [builder.setUp().fill(counting(1)).look().requests];
  });

/** Runs where the sheet requires a chip to bear pauses. Where that is only expected, a probe sends the same traffic. */
export const pauses: GroupStreams = (target, level) =>
  target.chip.rules.of.pause ? [pauseEverywhere(prepared(target), level).requests] : [];

/** A pause after each byte of a write, of a brightness command and of a key read. */
export function pauseEverywhere(builder: StreamBuilder, level: Level): StreamBuilder {
  const { goals, legalFrames, bursts, readsKeys } = builder.target;
  const paused = (tokens: readonly Token[], after: number, us: number): StreamBuilder =>
    builder
      .bus(['[', ...tokens.slice(0, after)])
      .wait(us)
      .bus([...tokens.slice(after), ']']);
  const write = (): number[] => {
    builder.reach(goals.burstable);
    const data = range(bursts ? 3 : 1).map((cell) => flipped(builder, cell));
    return legalFrames.writeFrame(0, data);
  };
  const { length } = write();
  paused(write(), length - 1, USUAL_PAUSE_US).look();
  if (level === 'quick') return builder;
  for (const after of range(length + 1)) if (after !== length - 1) paused(write(), after, USUAL_PAUSE_US).look();
  for (const us of OTHER_PAUSES_US[level]) paused(write(), length - 1, us).look();
  for (const { bytes } of goals.brightest.routeFrom(builder.plannerState) ?? []) {
    paused(bytes, Math.max(1, bytes.length - 1), USUAL_PAUSE_US).look();
  }
  const { keyRead, keys } = legalFrames;
  if (!readsKeys || !keyRead) return builder;
  builder.hold(keys.slice(-1)).settleKeys();
  // A run of reads cannot be split, as the host's ACK depends on the token that follows.
  return paused(legalFrames.readTokens(), keyRead.bytes.length, USUAL_PAUSE_US);
}
