import { say, verbatim } from '../../reports/messages/message.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { nextTurn } from '../../spec/base/next-turn.ts';
import type { Reply } from '../../spec/bus/reply.ts';
import type { BusProfile, Stream } from '../../spec/bus/stream.ts';
import { DEFAULT_RESOLUTION, type DeviceInfo, type Dut, LinkError } from './dut.ts';
import type { EmulatorSettings } from './emulator-settings.ts';
import type { ServedEmulator } from './served-emulator.ts';

/** With no I/O to wait for, a long run would starve timers and Ctrl-C. */
const REQUESTS_BETWEEN_TURNS = 10_000;

/** The embedded emulator. Requests reach it as data, with no text in between. */
export class EmulatorDut implements Dut {
  private readonly settings: EmulatorSettings;
  private served: ServedEmulator | undefined;
  private sinceTurn = 0;

  constructor(settings: EmulatorSettings) {
    this.settings = settings;
  }

  async open(profile: BusProfile): Promise<DeviceInfo> {
    const [{ createChip }, { ServedEmulator }] = await Promise.all([
      import('../emulator/index.ts'),
      import('./served-emulator.ts'),
    ]);
    this.served = new ServedEmulator(createChip(this.settings.chip ?? profile.chip, this.settings), profile);
    return { name: this.served.name, can: this.served.can, resolution: DEFAULT_RESOLUTION, transport: 'emulator' };
  }

  async run(requests: Stream): Promise<Reply[]> {
    this.sinceTurn += requests.length + 1;
    if (this.sinceTurn > REQUESTS_BETWEEN_TURNS) {
      this.sinceTurn = 0;
      await nextTurn();
    }
    const { served } = this;
    if (!served) throw new LinkError(say('device.emulator-not-open'));
    try {
      return requests.map((request) => served.answer(request));
    } catch (error) {
      // An emulator of another chip than the spec's may lack a key. Over a link, that would be an `error` reply.
      throw error instanceof InputError ? new LinkError(verbatim(error.message)) : error;
    }
  }

  async close(): Promise<void> {
    this.served = undefined;
  }
}
