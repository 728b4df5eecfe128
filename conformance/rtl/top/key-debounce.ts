import { frame, type Stream } from '../../../spec/bus/stream.ts';
import { busProfileOf } from '../../../spec/bus-profile.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import { lightingFrames } from '../../chip/pins/timing-trial.ts';
import type { Dut } from '../../dut/dut.ts';
import { keyRead } from '../../fixture/host/display-writer.ts';

const GROWTH = 4;
/** A debouncer may sample now and then, or take longer over a release. */
const MARGIN = 2;

/**
 * How much longer than the spec allows a key must be held, on a simulation that has just been started. A debouncer keeps
 * its count when a scan divider is shortened, so this can be many scans. Undefined if no key shows within `mostNs`.
 */
export async function measureDebounce(spec: ChipSpec, dut: Dut, mostNs: number): Promise<number | undefined> {
  try {
    const { can } = await dut.open(busProfileOf(spec));
    const [read, settleUs] = [keyRead(spec), spec['x-keys']?.settleUs];
    if (!can.includes('keys') || !read || !settleUs) return 0;
    const readAfter = async (stream: Stream): Promise<string> =>
      JSON.stringify((await dut.run([...stream, frame([...read.head, ...read.reads])])).at(-1));

    const released = await readAfter([{ kind: 'wait', us: spec['x-bus'].resetUs }, ...lightingFrames(spec, 0)]);
    for (let us = settleUs; us === settleUs || 1000 * us <= mostNs; us *= GROWTH) {
      for (const key of cornerKeys(spec)) {
        const held = await readAfter([
          { kind: 'keys', keys: [key] },
          { kind: 'wait', us },
        ]);
        if (held !== released) return us === settleUs ? 0 : MARGIN * 1000 * us;
      }
    }
    return undefined;
  } finally {
    await dut.close();
  }
}

/** They share no line, so one dead line is left for the suite to find. */
function cornerKeys(spec: ChipSpec): string[] {
  const names = keysOf(spec).map(({ name }) => name);
  return [...names.slice(0, 1), ...names.slice(-1)];
}
