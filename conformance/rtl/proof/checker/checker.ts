import type { Chip } from '../../../../model/chip.ts';
import { ReferenceModel } from '../../../../model/reference-model.ts';
import type { Response } from '../design/driven-design.ts';
import { type Bit, constant, not } from '../logic/aig.ts';
import type { Machine } from '../logic/machine.ts';
import { atLeast } from '../logic/words.ts';
import { mostCutClocks, type OperationBits } from '../operations.ts';
import { wrongAck } from './acks.ts';
import { Bodies, type FrameEvents } from './bodies.ts';
import { applyHead } from './effects.ts';
import { Heads } from './heads.ts';
import { KnownState } from './known-state.ts';

/**
 * The reference model of one chip as logic, generated from its spec. It restricts no input: after a stimulus that the
 * sheet leaves open, it forgets whatever that may reach, as the model does.
 */
export interface Checker {
  readonly state: KnownState;
  /** A look before this step would be judged. */
  readonly canLook: Bit;
  /** This step shows a wrong ACK slot. */
  readonly wrongAck: Bit;
  /** This step shows that the design pulls the data line when it is the host's turn. */
  readonly outOfTurn: Bit;
}

export function generateChecker(
  machine: Machine,
  chip: Chip,
  op: OperationBits & { readonly started: Bit },
  { acked, interfered }: Response,
  hasPower: boolean,
): Checker {
  const { aig } = machine;
  const bus = chip.spec['x-bus'];
  const { of } = chip.rules;
  const [isOpen, isCut, hasRead] = [machine.register(), machine.register(), machine.register()];
  const inFrame = (bit: Bit): Bit => aig.and(isOpen.now, bit);
  const reads = aig.or(op.read, op.readOn);
  const ends = inFrame(aig.or(op.open, op.close));
  const events: FrameEvents = {
    sends: inFrame(op.byte),
    byte: bus.order === 'msb' ? op.wire.toReversed() : op.wire,
    reads: inFrame(reads),
    cuts: inFrame(op.cut),
    endsWhole: aig.and(ends, not(isCut.now)),
    resets: aig.any(op.open, op.close, op.power),
  };
  const heads = new Heads(machine, chip, events.byte, events.sends);
  const state = new KnownState(machine, chip, heads.commands);
  const head = applyHead(machine, heads, state, op.power, constant(!hasPower));
  const bodies = new Bodies(machine, heads, state, head, events);
  heads.restart(events.resets, op.open);
  isOpen.set(events.resets, op.open);
  isCut.set(events.cuts);
  hasRead.set(events.reads);

  const strays = aig.and(not(isOpen.now), aig.or(op.byte, op.cut));
  const isEmpty = heads.isAt(({ bytes }) => bytes.length === 0);
  const isPartHead = heads.isAt(({ bytes }) => bytes.length > 0);
  if (!of.deselected) state.irregular(strays, 'stray-clocks');
  if (!of.emptyFrame) state.irregular(aig.and(events.endsWhole, isEmpty), 'empty-frame');
  state.irregular(aig.and(events.endsWhole, isPartHead), 'incomplete');
  if (!of.cutByte) state.irregular(events.cuts, 'cut-byte');
  if (!of.repeatedStart) state.irregular(inFrame(op.open), 'repeated-start');

  // Judging stops at what no sheet describes, and at what the DUT protocol forbids a host to send.
  const isTwoWire = constant(bus.wires === 2);
  const clocks = aig.any(op.byte, op.cut, reads);
  const mustRead = machine.register();
  mustRead.set(not(op.tick), aig.and(op.readOn, constant(bus.ack)));
  const unjudged = [
    aig.and(isCut.now, clocks),
    aig.and(hasRead.now, aig.or(op.byte, aig.all(reads, constant(bus.ack), not(mustRead.now)))),
    aig.and(reads, aig.or(not(isOpen.now), not(heads.isPast))),
    aig.and(
      aig.or(ends, events.cuts),
      heads.isAt(({ isRegular }) => !isRegular),
    ),
    aig.and(op.cut, aig.or(not(atLeast(aig, op.clocks, 1)), atLeast(aig, op.clocks, mostCutClocks(bus) + 1))),
    aig.and(inFrame(op.open), not(isTwoWire)),
    aig.all(aig.or(mustRead.now, aig.and(isTwoWire, bodies.awaitsRead)), not(reads), not(op.tick)),
    pauses(machine, chip, inFrame(op.tick)),
  ];
  state.lost.set(aig.any(...unjudged));
  const isJudged = not(state.lost.next);

  // A later byte can still void the whole frame, so its faults wait for its end.
  const byEnd = (fault: Bit): Bit => {
    const seen = machine.register();
    seen.set(fault);
    seen.clear(events.resets);
    return aig.and(ends, aig.or(seen.now, fault));
  };
  const ackFault = byEnd(wrongAck(machine, chip, { events, heads, head, bodies }, acked));
  const strayAck = aig.all(strays, op.byte, acked, constant(of.deselected));
  const pulls = aig.and(interfered, not(reads));
  const turnFault = aig.or(byEnd(inFrame(pulls)), aig.all(not(isOpen.now), pulls, constant(of.deselected)));
  for (const register of [isCut, hasRead]) register.clear(events.resets);

  const { settings, lost } = new ReferenceModel(chip.spec, { start: hasPower ? 'power-on' : 'unknown' }).state;
  state.restart(op.power, settings);
  state.lost.set(op.power, aig.any(constant(lost), isOpen.now, aig.and(op.started, constant(!hasPower))));
  return {
    state,
    canLook: aig.all(op.started, not(isOpen.now), not(state.lost.now)),
    wrongAck: aig.and(isJudged, aig.or(ackFault, strayAck)),
    outOfTurn: aig.and(isJudged, turnFault),
  };
}

/** The oscillator may tick between two bytes of a frame. A second tick is a pause, which some sheets leave open. */
function pauses(machine: Machine, chip: Chip, ticksInFrame: Bit): Bit {
  if (chip.rules.of.pause || chip.triggersOn('pause').length === 0) return constant(false);
  const hasTicked = machine.register();
  hasTicked.set(constant(true), ticksInFrame);
  return machine.aig.and(hasTicked.now, ticksInFrame);
}
