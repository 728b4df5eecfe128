import { DONE, type Reply } from '../../spec/bus/reply.ts';
import type { Request } from '../../spec/bus/stream.ts';
import { BusHost } from './bus-host.ts';
import type { PinChip } from './pin-chip.ts';

/** An ideal fixture around a chip: it answers the requests of the DUT protocol. Only `wait` moves time. */
export class IdealFixture {
  readonly chip: PinChip;
  private readonly host: BusHost;

  constructor(chip: PinChip) {
    this.chip = chip;
    this.host = new BusHost(chip);
  }

  /** Throws `InputError` for a key that the chip does not have. */
  answer(request: Request): Reply {
    switch (request.kind) {
      case 'bus':
        return { kind: 'bus', words: this.host.send(request.tokens) };
      case 'look':
        return { kind: 'look', ...this.chip.look() };
      case 'wait':
        this.chip.advance(request.us);
        return DONE;
      case 'keys':
        this.chip.holdKeys(request.keys);
        return DONE;
      case 'power':
        this.chip.setPower(false);
        this.chip.holdKeys([]);
        this.host.release();
        this.chip.setPower(true);
        return DONE;
    }
  }
}
