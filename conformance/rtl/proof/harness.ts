import type { Target } from '../../../generators/target.ts';
import { type Checker, generateChecker } from './checker/checker.ts';
import { type ExpectedLed, expectedPicture } from './checker/expected-picture.ts';
import { type DrivenDesign, driveDesign } from './design/driven-design.ts';
import type { Pace } from './design/host.ts';
import type { Netlist } from './design/netlist.ts';
import { type Bit, not, type Word } from './logic/aig.ts';
import { apply, type Block } from './logic/block.ts';
import { Machine } from './logic/machine.ts';
import type { DutyLimits } from './look/duty-limits.ts';
import type { IdleDesign } from './look/idle-design.ts';
import { split } from './look/long-runs.ts';
import { operationInputs } from './operations.ts';

/** A design and a chip's checker in one machine. Each method gives signals that hold when the design is at fault. */
export class Harness {
  readonly machine = new Machine();
  private readonly target: Target;
  private readonly design: DrivenDesign;
  private readonly checker: Checker;

  constructor(target: Target, netlist: Netlist, pace: Pace) {
    const op = operationInputs(this.machine);
    this.target = target;
    this.design = driveDesign(this.machine, netlist, target.chip.spec['x-bus'], pace, op);
    this.checker = generateChecker(this.machine, target.chip, op, this.design, target.can('power'));
  }

  /** The delta cycles did not end, so nothing that is proved of the machine need hold for the design. */
  get unsettled(): Bit {
    return this.machine.aig.and(this.design.unsettled, not(this.checker.state.lost.next));
  }

  get wrongDataLine(): Bit {
    return this.machine.aig.or(this.checker.wrongAck, this.checker.outOfTurn);
  }

  /** A look would show some LED wrongly. `look` gives the LEDs that light. */
  wrongPicture(idle: IdleDesign, look: Block): Bit {
    const { aig } = this.machine;
    const shown = apply(aig, look, idle.stateOf(this.design.circuit));
    const wrong = this.expected(idle)
      .flat()
      .map(({ lit, dark }, led) => aig.mux(shown[led] as Bit, dark, lit));
    return aig.and(this.looks, aig.any(...wrong));
  }

  /** A grid's on-time is outside its limits, as `outside` says of each. A dark grid is `wrongPicture`. */
  wrongDuty(idle: IdleDesign, limits: readonly DutyLimits[], outside: Block): Bit {
    const { aig } = this.machine;
    const { state } = this.checker;
    const { layoutBy, brightnessBy } = this.target.chip;
    const isOutside = split(apply(aig, outside, idle.stateOf(this.design.circuit)), limits.length);
    const mustLight = this.expected(idle).map((row) => aig.any(...row.map(({ lit }) => lit)));
    const wrong = limits.map(({ layout, code }, at) => {
      const grids = (isOutside[at] as Word).map((bit, grid) => aig.and(bit, mustLight[grid] as Bit));
      return aig.all(state.is(layoutBy, layout), state.is(brightnessBy, code), aig.any(...grids));
    });
    return aig.and(this.looks, aig.any(...wrong));
  }

  private get looks(): Bit {
    return this.machine.aig.and(this.checker.canLook, this.design.isIdle);
  }

  private expected({ segs }: IdleDesign): ExpectedLed[][] {
    return expectedPicture(this.machine.aig, this.checker.state, segs);
  }
}
