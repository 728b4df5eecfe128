import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { lightingFrames } from '../../chip/pins/timing-trial.ts';
import type { Dut } from '../../dut/dut.ts';
import { type MeasuredBuild, timeoutAt } from './choose-build.ts';
import { saveWaveform } from './waveform.ts';

/** A slow tick keeps the dump of the chip's reset time small. */
const TICK_NS = 2000;
const HALF_CLOCK_TICKS = 64.1;

/**
 * The registers that may be why Icarus saw no scan. A counter with no reset stays unknown there for ever, though in
 * silicon it runs from any value.
 */
export async function unknownRegisters(
  spec: ChipSpec,
  { built, found }: MeasuredBuild,
  folder: string,
  signal: AbortSignal | undefined,
): Promise<string[]> {
  if (found.seesScan || built.simulator.name !== 'icarus' || !built.ports.has('seg_on', 'grid_on')) return [];
  const pace = { ...found.usual, tickNs: TICK_NS, halfNs: HALF_CLOCK_TICKS * TICK_NS };
  const start = (args: readonly string[]): Dut => built.start(pace, { timeoutSeconds: timeoutAt(pace), args });
  const path = join(folder, 'lit.vcd');
  const isSaved = await saveWaveform({ spec, folder, pace, signal, start }, lightingFrames(spec, 0), path);
  return isSaved ? unknownAtEnd(await readFile(path, 'latin1')) : [];
}

/** The registers that have an unknown bit at the end of a VCD, by their path inside the design. */
function unknownAtEnd(vcd: string): string[] {
  const [header = '', changes = ''] = vcd.split('$enddefinitions');
  const isUnknown = new Map<string, boolean>();
  for (const [, bit, bits, code = ''] of changes.matchAll(/^(?:([01xz])|b([01xz]+) )(\S+)/gm))
    isUnknown.set(code, (bit ?? bits)?.includes('x') ?? false);

  const scopes: { name: string; holdsState: boolean }[] = [];
  const names: string[] = [];
  for (const line of header.split('\n')) {
    const [keyword, kind = '', name = '', code = '', variable] = line.trim().split(/\s+/);
    if (keyword === '$scope') scopes.push({ name, holdsState: kind !== 'function' && kind !== 'task' });
    else if (keyword === '$upscope') scopes.pop();
    else if (keyword === '$var' && kind !== 'wire' && isUnknown.get(code) && scopes.every((each) => each.holdsState))
      // The first two scopes are the wrapper and the top module.
      names.push([...scopes.slice(2).map((each) => each.name), variable].join('.'));
  }
  return names;
}
