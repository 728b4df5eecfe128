import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { openCapture } from '../../capture/open.ts';
import type { Source } from '../../capture/source.ts';
import { traceSource } from '../../driver/trace/trace.ts';
import type { Settings } from './job.ts';
import { pinChoices } from './pin-choices.ts';
import { traceOptions } from './settings.ts';

/** One chip of each command set, the commonest first. */
export const USUAL_CHIPS = [
  'tm1637',
  'tm1638',
  'tm1650',
  'vk1624',
  'vk1629d',
  'vk1q60',
  'vk16d32aq',
  'tm1640',
] as const;
const FRAMES_TRIED = 200;
const MISFIT = /^(command|address|frame)\.|^bus\.no-ack/;

/** The chips that fit the traffic better, by the record's own hint. The commonest is first. */
export function chipsHinted({ messages }: DriverRecord): string[] {
  const others = messages?.find(({ id }) => id === 'driver.fits-other-chip')?.values?.others;
  const ids = Array.isArray(others) ? others.map((title) => String(title).toLowerCase()) : [];
  return [...new Set([...USUAL_CHIPS.filter((chip) => ids.includes(chip)), ...ids])];
}

/** The chips that the start of the traffic fits best. It is empty if it fits none. */
export async function chipsThatFit(source: Source, settings: Settings): Promise<string[]> {
  const shares: number[] = [];
  for (const chip of USUAL_CHIPS) shares.push(await shareThatFits(chip, source, settings));
  const best = Math.max(...shares);
  return USUAL_CHIPS.filter((_, at) => best > 0 && shares[at] === best);
}

async function shareThatFits(chip: string, source: Source, { pins, 'sample-rate': rate }: Settings): Promise<number> {
  const spec = builtinSpec(chip);
  const enough = new AbortController();
  let [frames, fitting] = [0, 0];
  try {
    const options = traceOptions(spec, { pins: pins ?? {}, 'sample-rate': rate ?? '' });
    const capture = await openCapture(source, options.sampleRateHz);
    // Where several sets of channels fit, any of them will do to tell the chip.
    const [choice] = typeof capture === 'string' ? [{}] : await pinChoices(spec, capture, options, source.name);
    if (!choice) return 0;
    await traceSource(spec, source, {
      ...options,
      pins: choice,
      brief: true,
      signal: enough.signal,
      watch(_checker, { acks }, _place, { kind, faults }) {
        if (frames === FRAMES_TRIED) return enough.abort();
        frames++;
        // Some probe of a bus scan suits every chip, but nobody answers it.
        if (kind === 'ours' && acks[0] !== 'N' && !faults.some((rule) => MISFIT.test(rule))) fitting++;
      },
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return frames && fitting / frames;
}
