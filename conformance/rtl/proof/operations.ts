import type { Request, Stream, Token } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type Bit, not, type Word } from './logic/aig.ts';
import type { Machine } from './logic/machine.ts';
import { equals, numberOf, wordOf } from './logic/words.ts';

type Bus = ChipSpec['x-bus'];

/** `read` leaves the byte unacknowledged, and `readOn` asks for another. They differ only on a bus with ACK slots. */
const KINDS = ['byte', 'open', 'close', 'tick', 'cut', 'read', 'readOn', 'power'] as const;
type Kind = (typeof KINDS)[number];

/** One step of the prover. A step for each pin edge would make proofs too deep to finish. */
export interface Operation {
  readonly kind: Kind;
  /** The bits of a byte, or of a cut byte, in the order in which they are sent. */
  readonly wire?: number;
  /** How many clocks a cut byte has. */
  readonly clocks?: number;
}

/** An operation that the prover chooses. Exactly one of the kinds holds. */
export interface OperationBits extends Readonly<Record<Kind, Bit>> {
  readonly wire: Word;
  readonly clocks: Word;
}

/** A two-wire STOP has a rising edge of its own, which after seven clocks would complete the byte. */
export function mostCutClocks({ wires }: Bus): number {
  return wires === 2 ? 6 : 7;
}

/** Makes the machine's first inputs. Its first step is a power-on whatever they say. */
export function operationInputs(machine: Machine): OperationBits & { readonly started: Bit } {
  const { aig } = machine;
  const [code, wire, clocks] = [machine.inputWord(3), machine.inputWord(8), machine.inputWord(3)];
  const started = machine.register();
  started.set(not(started.now));
  const kinds = KINDS.map((kind, at) => {
    const chosen = equals(aig, code, at);
    return [kind, kind === 'power' ? aig.or(not(started.now), chosen) : aig.and(started.now, chosen)];
  });
  return { ...(Object.fromEntries(kinds) as Record<Kind, Bit>), wire, clocks, started: started.now };
}

export function inputsOf({ kind, wire = 0, clocks = 0 }: Operation): Bit[] {
  return [...wordOf(KINDS.indexOf(kind), 3), ...wordOf(wire, 8), ...wordOf(clocks, 3)];
}

/** Reads the machine's inputs at each step. */
export function operationsIn(witness: readonly (readonly Bit[])[]): Operation[] {
  return witness.map((inputs, step) => ({
    kind: step === 0 ? 'power' : (KINDS[numberOf(inputs.slice(0, 3))] as Kind),
    wire: numberOf(inputs.slice(3, 11)),
    clocks: numberOf(inputs.slice(11, 14)),
  }));
}

/** The operations of a stream's bus requests and power cycles. */
export function operationsOf(stream: Stream, bus: Bus): Operation[] {
  return stream.flatMap((request): Operation[] => {
    if (request.kind !== 'bus') return request.kind === 'power' ? [{ kind: 'power' }] : [];
    return request.tokens.map((token, at): Operation => {
      if (token === '[' || token === ']') return { kind: token === '[' ? 'open' : 'close' };
      if (token === 'r') return { kind: request.tokens[at + 1] === 'r' ? 'readOn' : 'read' };
      if (typeof token === 'number') return { kind: 'byte', wire: reordered(token, 8, bus) };
      return { kind: 'cut', wire: reordered(token.value, token.bits, bus), clocks: token.bits };
    });
  });
}

/** The stream that follows the first power-on. Each run of ticks becomes a wait. */
export function streamOf(operations: readonly Operation[], bus: Bus, tickNs: number): Stream {
  const stream: Request[] = [];
  let ticks = 0;
  for (const operation of operations.slice(1)) {
    ticks = operation.kind === 'tick' ? ticks + 1 : 0;
    const last = stream.at(-1);
    if (ticks > 1) stream.pop();
    if (ticks > 0) stream.push({ kind: 'wait', us: Math.ceil((ticks * tickNs) / 1000) });
    else if (operation.kind === 'power') stream.push({ kind: 'power' });
    else if (last?.kind === 'bus') stream.splice(-1, 1, { ...last, tokens: [...last.tokens, tokenOf(operation, bus)] });
    else stream.push({ kind: 'bus', tokens: [tokenOf(operation, bus)] });
  }
  return stream;
}

function tokenOf({ kind, wire = 0, clocks = 0 }: Operation, bus: Bus): Token {
  if (kind === 'open' || kind === 'close') return kind === 'open' ? '[' : ']';
  if (kind === 'cut') return { value: reordered(wire, clocks, bus), bits: clocks };
  return kind === 'byte' ? reordered(wire, 8, bus) : 'r';
}

/** Turns the low `count` bits of a value into the order of the wire, or back. */
function reordered(value: number, count: number, { order }: Bus): number {
  const bits = wordOf(value, count);
  return numberOf(order === 'msb' ? bits.reverse() : bits);
}
