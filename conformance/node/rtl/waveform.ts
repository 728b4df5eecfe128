import { copyFile, mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { DutSession, whileOpen } from '../../chip/dut-session.ts';
import type { TimedStream } from '../../chip/pins/edge-player.ts';
import type { Dut } from '../../dut/dut.ts';
import type { Pace } from '../../rtl/top/pace.ts';

/** A stream that idles for longer is saved from about this many ticks before its end, or the file would fill a disk. */
const MOST_TICKS = 2_000_000;

export interface WaveformJob {
  readonly spec: ChipSpec;
  readonly folder: string;
  readonly pace: Pace;
  readonly signal: AbortSignal | undefined;
  start(args: readonly string[]): Dut;
}

/** Plays a stream from a fresh start, at the usual pace or at the intervals of a timing trial. */
export async function saveWaveform(job: WaveformJob, played: Stream | TimedStream, path: string): Promise<boolean> {
  const { spec, folder, pace, signal } = job;
  const stream = 'timing' in played ? played.stream : played;
  // Icarus takes only ASCII in the name of a dump, so the file gets its name afterwards.
  const dump = join(folder, 'waveform.vcd');
  const waitsUs = ('timing' in played ? [] : stream).reduce(
    (us, request) => us + (request.kind === 'wait' ? request.us : 0),
    spec['x-bus'].resetUs,
  );
  const fromNs = Math.max(0, Math.round(1000 * waitsUs - MOST_TICKS * pace.tickNs));
  const dut = job.start([`+segcheck_waveform=${dump}`, `+segcheck_from_ns=${fromNs}`]);
  const error = await whileOpen(dut, signal, async () => {
    const session = await DutSession.open(dut, spec, { signal });
    await session.prepare();
    await ('timing' in played ? session.playEdges(played) : session.play(stream));
  });
  try {
    if (error) return false;
    await mkdir(dirname(path), { recursive: true });
    await copyFile(dump, path);
    return true;
  } catch {
    return false;
  } finally {
    await rm(dump, { force: true });
  }
}
