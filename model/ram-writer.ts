import type { Reading } from '../spec/chip-spec.ts';
import type { ChipState } from './chip-state.ts';
import type { Command } from './command.ts';
import { decisive, type OpenPointResolver, REGULAR, settle } from './open-point-resolver.ts';
import type { RuleSet } from './rule-set.ts';

/** From this many writes since power-on, a write also tests that it does not matter how many came before. */
export const MANY_WRITES = 100;

export interface WriteContext {
  /** Rules that the command's own effects test. */
  readonly rules: RuleSet;
  /** An assumed reading drops the data. */
  readonly ignored: boolean;
  /** An open point leaves the written cells unknown. */
  readonly unsure: boolean;
}

interface Written {
  readonly tested: RuleSet;
  /** How many of the frame's bytes stayed inside the sheet's bounds. */
  readonly regularBytes: number;
  /** The first byte left for the caller: one that is not RAM data. */
  readonly stoppedAt?: number;
}

/** The address counter and the RAM behind it. */
export class RamWriter {
  private readonly state: ChipState;
  private readonly resolver: OpenPointResolver;

  constructor(state: ChipState, resolver: OpenPointResolver) {
    this.state = state;
    this.resolver = resolver;
  }

  write(command: Command, bytes: readonly number[], context: WriteContext): Written {
    const { state } = this;
    const { chip } = state;
    const { of } = chip.rules;
    const start = command.bytes.length;
    const address = command.fields.address ?? 0;
    state.pointer = address;
    if (state.journal) state.journal.addressed = true;
    if (bytes.length === start) return { tested: 0, regularBytes: start };

    const fixed = chip.fixedBy < 0 ? 0 : state.valueOf(chip.fixedBy);
    if (address >= chip.ramBytes && of.pastEndDropped !== 0 && (fixed === 0 || bytes.length === start + 1)) {
      state.disturb(of.pastEndDropped);
      state.disturbances |= of.pastEndDropped;
      return { tested: of.pastEndDropped, regularBytes: start };
    }
    const room = command.form.longestBody === 1 || fixed !== 0 ? 1 : Math.max(1, chip.ramBytes - address);
    const end = Math.min(bytes.length, start + room);
    const otherCellRules = of.isolation | of.dataNotCommand;
    const first = context.rules | of.ramMap | (fixed === 1 ? of.fixedAddress : 0);
    const later = first | of.autoIncrement | this.addressingRules();
    let tested = otherCellRules;
    state.disturb(otherCellRules);
    for (let at = start; at < end; at++) {
      tested |= this.store(address + at - start, bytes[at] as number, at === start ? first : later, context);
    }
    state.settingIsOld = true;
    state.pointer = fixed ? address : address + end - start;
    if (end === bytes.length) return { tested, regularBytes: end };
    if (command.form.longestBody === 1) return { tested, regularBytes: end, stoppedAt: end };

    if (command.form.legal && fixed !== null) this.resolver.blame('frame.too-long');
    const resolution = this.resolver.on(fixed === 0 ? 'overrun' : 'fixed-burst', state, fixed !== null);
    if (resolution === REGULAR || fixed === null) state.lost = true;
    settle(resolution, state);
    const reading = decisive(resolution);
    if (reading?.does === 'run-on') return { tested, regularBytes: end, stoppedAt: end };
    for (let at = end; reading && at < bytes.length; at++) {
      this.store(this.cellFor(reading, address, at - start), bytes[at] as number, 0, context);
    }
    return { tested, regularBytes: end };
  }

  writeAtPointer(bytes: readonly number[]): void {
    if (this.state.journal) this.state.journal.reread = true;
    for (const byte of bytes) this.store(this.state.pointer++, byte, 0, { ignored: false, unsure: false });
  }

  /** Only a burst shows which addressing mode is in force. */
  private addressingRules(): RuleSet {
    const { chip, settingRules, settingIsOld } = this.state;
    if (chip.fixedBy < 0) return 0;
    return (settingRules[chip.fixedBy] as number) | (settingIsOld ? chip.rules.of.settingLasts : 0);
  }

  /** Where the `nth` byte of an overlong burst lands; -1 for nowhere. */
  private cellFor({ does, modulus }: Reading, address: number, nth: number): number {
    const { ramBytes } = this.state.chip;
    if (does === 'wrap') return (address + nth) % (modulus ?? ramBytes);
    if (does === 'stick') return ramBytes - 1;
    return does === 'obey' ? address : -1;
  }

  private store(cell: number, byte: number, rules: RuleSet, { ignored, unsure }: Omit<WriteContext, 'rules'>): RuleSet {
    const { state } = this;
    const { of } = state.chip.rules;
    const wired = state.chip.wired[cell];
    state.journal?.cells.push(ignored || wired === undefined ? -1 : cell);
    if (ignored || wired === undefined) return 0;
    if (byte & ~wired) this.resolver.blame('ram.unused-bits');
    const tested = rules | (byte & (byte - 1) ? of.anyValue : 0) | (++state.writes >= MANY_WRITES ? of.endurance : 0);
    state.ram[cell] = byte;
    state.ramKnown[cell] = unsure ? 0 : 1;
    state.ramWritten[cell] = 1;
    state.ramRules[cell] = tested;
    return unsure ? 0 : tested;
  }
}
