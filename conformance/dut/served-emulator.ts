import { InputError } from '../../spec/base/input-error.ts';
import type { Reply } from '../../spec/bus/reply.ts';
import type { BusProfile, Request } from '../../spec/bus/stream.ts';
import { IdealFixture, type PinChip } from '../emulator/index.ts';
import type { Served } from './server/line-server.ts';

/** An emulated chip on a fixture that is set up for `profile`, which may be that of another chip with the same bus. */
export class ServedEmulator implements Served {
  readonly name: string;
  readonly can: readonly string[];
  private readonly fixture: IdealFixture;
  private readonly grids: number;

  constructor(chip: PinChip, profile: BusProfile) {
    const [own, asked] = [describeBus(chip.profile), describeBus(profile)];
    if (own !== asked)
      throw new InputError(`the emulated ${chip.profile.chip} has ${own}; ${profile.chip} has ${asked}`);
    this.name = `emulated-${chip.profile.chip}`;
    this.can = chip.capabilities;
    this.fixture = new IdealFixture(chip);
    this.grids = profile.grids;
  }

  answer(request: Request): Reply {
    const reply = this.fixture.answer(request);
    if (reply.kind !== 'look' || reply.lit.length === this.grids) return reply;
    const lit = Array.from({ length: this.grids }, (_, grid) => reply.lit[grid] ?? 0);
    return lit.some(Boolean) ? { ...reply, lit } : { kind: 'look', lit };
  }
}

function describeBus({ wires, order, ack }: BusProfile): string {
  return `${wires} wires, ${order.toUpperCase()} first, ${ack ? 'with' : 'without'} ACK`;
}
