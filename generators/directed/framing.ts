import type { Frame } from '../../model/frame.ts';
import { say } from '../../reports/messages/message.ts';
import type { Token } from '../../spec/bus/stream.ts';
import { cutByte, longestCut } from '../illegal/cut-byte.ts';
import { sendHead } from '../illegal/heads.ts';
import { counting, flipped, prepared, range, reveal } from '../patterns.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { Group } from './group.ts';

const ADDRESSES_A_LOOK = 32;

/** The frame that switches a prepared display off. If a chip wrongly obeys it, one look shows that. */
function darkening(builder: StreamBuilder): readonly number[] {
  return builder.target.goals.dark.routeFrom(builder.plannerState)?.[0]?.bytes ?? [];
}

/** For each kind of setting command, a frame that would change something. */
function changes({ target, plannerState }: StreamBuilder): (readonly number[])[] {
  return target.legalFrames.settingCommands.flatMap((frames) => {
    const changing = frames.filter(
      (frame) => plannerState.try(frame).harmless && plannerState.try(frame).after !== plannerState,
    );
    const frame = changing.find((each) => plannerState.try(each).after.isLit) ?? changing.at(-1);
    return frame && !target.legalFrames.isDeadEnd(frame) ? [frame.bytes] : [];
  });
}

/** A legal write straight after a stimulus shows bits or state that it left behind. */
function writeThenLook(builder: StreamBuilder): void {
  const { ramBytes } = builder.target.chip;
  builder.flip(Math.max(0, ramBytes - 2), Math.min(2, ramBytes)).look();
}

export const cutBytes: Group = {
  title: say('stimulus.cut-bytes'),
  from: 'quick',
  streams(target, level) {
    const { chip, legalFrames, goals } = target;
    if (!target.can('bits') || chip.rules.of.cutByte === 0) return [];
    const builder = prepared(target);
    const off = darkening(builder);
    if (target.readsKeys && level !== 'quick') builder.hold(legalFrames.keys.slice(0, 1)).settleKeys();
    const cut = (before: readonly number[], byte: number, bits: number): void => {
      builder.frame([...before, cutByte(chip, byte, bits)]);
    };
    const cutData = (whole: number, byte: number, bits: number): void => {
      const data = range(Math.min(whole, legalFrames.longestBurst)).map((cell) => flipped(builder, cell));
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
      const brighter = goals.litAt(chip.brightnessCodes[bits] ?? 0);
      cut(brighter.routeFrom(builder.plannerState)?.[0]?.bytes ?? [], 0xff, bits);
      reveal(builder);
      for (const cell of range(chip.ramBytes)) cut(legalFrames.writeFrame(cell, []), flipped(builder, cell), bits);
      if (target.readsKeys) builder.readKeys();
      builder.look();
      if (builder.reach(goals.dark.and(goals.writable))) {
        const on = goals.lit.routeFrom(builder.plannerState)?.[0]?.bytes ?? [];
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
  },
};

/** Frames with no clocks, and clocks with no frame. */
export const deselected: Group = {
  title: say('stimulus.outside-frames'),
  from: 'quick',
  streams(target, level) {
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
      for (const frame of settings.filter((each: Frame) => builder.plannerState.try(each).after.isLit)) {
        reveal(builder.set(frame).bus(tokens));
      }
    }
    return stimuli.length > 0 ? [builder.requests] : [];
  },
};

/** Every other address, carrying what would be a write, a command, or a whole frame for this chip. */
export const foreignAddresses: Group = {
  title: say('stimulus.other-addresses'),
  from: 'quick',
  streams(target, level) {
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
    const builder = sweep(prepared(target), ADDRESSES_A_LOOK * (level === 'quick' ? 2 : 1 / 4));
    writeThenLook(builder);
    if (level === 'quick') return [builder.requests];
    if (builder.reach(goals.dark.and(goals.writable))) reveal(sweep(builder, 2 * ADDRESSES_A_LOOK));
    return [builder.requests, reveal(sweep(new StreamBuilder(target), addresses.length)).requests];
  },
};

export const repeatedStarts: Group = {
  title: say('stimulus.repeated-start'),
  from: 'quick',
  streams(target) {
    const { chip, legalFrames, goals } = target;
    if (chip.rules.of.repeatedStart === 0) return [];
    const builder = prepared(target);
    const write = (cell: number) => (): readonly number[] => legalFrames.writeFrame(cell, [flipped(builder, cell)]);
    const dim = (): readonly number[] => {
      const code = chip.brightnessCodes.find((each) => each !== builder.state.valueOf(chip.brightnessBy));
      return goals.litAt(code ?? 0).routeFrom(builder.plannerState)?.[0]?.bytes ?? [];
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
    builder
      .frame(
        range(chip.ramBytes)
          .flatMap((cell): Token[] => ['[', ...write(cell)()])
          .slice(1),
      )
      .look();
    for (const bytes of [...changes(builder), darkening(builder)])
      reveal(builder.frame([...write(0)(), '[', ...bytes]));
    return [builder.requests];
  },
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
export const addressesPastEnd: Group = {
  title: say('stimulus.addresses-past-the-end'),
  from: 'quick',
  streams(target) {
    const { chip, legalFrames } = target;
    if (chip.rules.of.pastEndDropped === 0) return [];
    const builder = prepared(target);
    const heads = chip.forms
      .filter((form) => !form.legal && form.body === 'data')
      .flatMap((form) => legalFrames.headsOf(form));
    for (const head of heads.filter((each) => chip.commandOf(each)?.triggers.length === 0)) {
      builder
        .frame([...head, 0x00])
        .frame([...head, counting(heads.indexOf(head))(0) | 0x83])
        .look();
    }
    return [builder.requests];
  },
};

/** Where a command outside the sheet can upset only some settings, the legal commands must put them right again. */
export const recoveries: Group = {
  title: say('stimulus.recovery-from-irregular-commands'),
  from: 'standard',
  streams: (target) =>
    target.chip.forms.flatMap((form) => {
      const [head] = form.legal || form.foreign ? [] : target.legalFrames.headsOf(form);
      if (!head || (form.body === 'keys' && !target.readsKeys)) return [];
      const builder = prepared(target);
      sendHead(builder, form, head);
      return builder.state.lost ? [] : [builder.setUp().fill(counting(1)).look().requests];
    }),
};
