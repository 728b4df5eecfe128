import { range } from '../../../../generators/patterns.ts';
import type { Chip } from '../../../../model/chip.ts';
import type { Command } from '../../../../model/command.ts';
import { type Aig, type Bit, FALSE, not, type Word } from '../logic/aig.ts';
import type { Machine, Register } from '../logic/machine.ts';
import { lookUp } from '../logic/words.ts';

/** Some bytes that begin a head and do not finish it. The first prefix is the empty one. */
interface Prefix {
  readonly bytes: readonly number[];
  /** A legal command could begin so. */
  readonly isRegular: boolean;
  /** For each next byte: the command that it completes, the longer prefix, or nothing that the spec knows. */
  readonly next: (Command | Prefix | undefined)[];
  /** The frame so far is these bytes. */
  readonly reached: Register;
}

/** Follows a frame's first bytes through the chip's command table, as logic. */
export class Heads {
  /** Every head that the spec knows. */
  readonly commands: Command[] = [];
  private readonly prefixes: Prefix[] = [];
  private readonly aig: Aig;
  private readonly byte: Word;
  private readonly arrives: Bit;

  /** `arrives` holds in the steps that send `byte`. */
  constructor(machine: Machine, chip: Chip, byte: Word, arrives: Bit) {
    this.aig = machine.aig;
    this.byte = byte;
    this.arrives = arrives;
    this.explore(machine, chip, [], true);
    for (const prefix of this.prefixes) {
      prefix.reached.set(
        arrives,
        this.leadsTo((next) => next === prefix),
      );
    }
  }

  /** The frame is inside a head, with bytes so far of which this is true. */
  isAt(holds: (prefix: Pick<Prefix, 'bytes' | 'isRegular'>) => boolean): Bit {
    return this.aig.any(...this.prefixes.filter(holds).map(({ reached }) => reached.now));
  }

  /** This step completes the head of a command of which this is true. */
  completes(holds: (command: Command) => boolean = () => true): Bit {
    return this.leadsTo((next) => next !== undefined && 'form' in next && holds(next));
  }

  /** This step makes a head that the spec does not know. */
  get isUnknown(): Bit {
    return this.leadsTo((next) => next === undefined);
  }

  /**
   * Each distinct item that `itemsOf` gives for some command, with the condition that this step completes such a
   * command. Items are told apart by their JSON.
   */
  cases<Item>(itemsOf: (command: Command) => readonly Item[]): [Item, Bit][] {
    const groups = new Map<string, [Item, Set<Command>]>();
    for (const command of this.commands) {
      for (const item of itemsOf(command)) {
        const key = JSON.stringify(item);
        groups.set(key, [item, (groups.get(key)?.[1] ?? new Set<Command>()).add(command)]);
      }
    }
    return [...groups.values()].map(([item, commands]) => [item, this.completes((command) => commands.has(command))]);
  }

  /** `ends` forgets the frame so far, and `opens` begins another. */
  restart(ends: Bit, opens: Bit): void {
    for (const { reached, bytes } of this.prefixes) reached.set(ends, bytes.length === 0 ? opens : FALSE);
  }

  /** No head is being read: it is whole, or no frame is open. */
  get isPast(): Bit {
    return not(this.isAt(() => true));
  }

  private leadsTo(holds: (next: Command | Prefix | undefined) => boolean): Bit {
    const { aig, byte } = this;
    const ways = this.prefixes.map(({ next, reached }) =>
      aig.and(
        reached.now,
        lookUp(aig, byte, (value) => holds(next[value])),
      ),
    );
    return aig.and(this.arrives, aig.any(...ways));
  }

  private explore(machine: Machine, chip: Chip, bytes: readonly number[], isRegular: boolean): Prefix {
    const prefix: Prefix = { bytes, isRegular, next: [], reached: machine.register() };
    this.prefixes.push(prefix);
    for (const byte of range(256)) {
      const longer = [...bytes, byte];
      const decoding = chip.commands.decode(longer);
      if (decoding.kind === 'incomplete') {
        prefix.next[byte] = this.explore(machine, chip, longer, decoding.regularBytes === longer.length);
      } else if (decoding.kind === 'command') {
        prefix.next[byte] = decoding.command;
        this.commands.push(decoding.command);
      }
    }
    return prefix;
  }
}
