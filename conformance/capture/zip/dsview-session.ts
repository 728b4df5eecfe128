import { InputError } from '../../../spec/base/input-error.ts';
import { parseRate } from '../../../spec/base/quantity.ts';
import { type Capture, sampledAt } from '../capture.ts';
import type { ChangeSink, LogicLevel } from '../changes.ts';
import { checkChannelCount } from '../limits.ts';
import { type Archive, namedProbes } from './archive.ts';
import type { Member } from './members.ts';

const MAX_PROBES = 64;
/** DSView writes blocks of 2 MiB. */
const MAX_BLOCK_BYTES = 16 * 2 ** 20;

/** One channel's current block of samples. Each sample is a bit, and the earliest is the lowest. */
interface Track {
  readonly index: number;
  readonly probe: number;
  block: Uint8Array;
  /** The level of the latest sample, or -1 before the first. */
  level: number;
}

/** Opens a DSView `.dsl` file. `rateHz` overrides the rate that it states. */
export async function openDsviewSession(archive: Archive, header: Member, rateHz?: number): Promise<Capture> {
  const settings = await archive.settings(header);
  const probes = namedProbes(settings).filter(({ number }) => archive.members.has(`L-${number}/0`));
  if (probes.length === 0) {
    const cause = archive.truncated ? 'is truncated before its samples' : 'holds no logic channels in a known layout';
    throw new InputError(`${archive.name} ${cause}. In DSView's logic analyser mode, export it as VCD or CSV.`);
  }
  checkChannelCount(archive.name, probes.length, MAX_PROBES);
  archive.checkTotalSize(archive.members.values());
  const stated = Number(settings.get('total samples'));
  const total = stated > 0 ? stated : Number.POSITIVE_INFINITY;
  const blocks = Number(settings.get('total blocks'));
  const { sampleNs, ...timeBase } = sampledAt(rateHz ?? parseRate(settings.get('samplerate') ?? ''));
  return {
    format: 'DSView session',
    channels: probes,
    timeBase,
    async read(wanted, sink) {
      const block: Uint8Array = new Uint8Array();
      const tracks = wanted.map((channel, index) => ({ index, probe: probes[channel]?.number ?? 0, block, level: -1 }));
      let samples = 0;
      let wholeBlocks = 0;
      const lastBlock = endsInFirstBlock(archive, blocks, tracks) ? 0 : Number.POSITIVE_INFINITY;
      for (let index = 0; samples < total && tracks.length > 0 && index <= lastBlock; index++) {
        if (sink.satisfied?.()) return { endNs: samples * sampleNs };
        for (const track of tracks) {
          const member = archive.members.get(`L-${track.probe}/${index}`);
          track.block = member ? await archive.bytes(member, MAX_BLOCK_BYTES) : new Uint8Array();
        }
        const shortest = Math.min(...tracks.map(({ block }) => block.length));
        const count = Math.min(shortest * 8, total - samples);
        scanBlocks(tracks, count, (sample) => (samples + sample) * sampleNs, sink);
        samples += count;
        if (shortest === 0 || tracks.some(({ block }) => block.length > shortest)) break;
        wholeBlocks++;
      }
      // A file saved between cursors keeps the sample count of the whole capture, but counts its own blocks.
      const lacksBlocks = samples < stated && tracks.length > 0 && !(blocks > 0 && wholeBlocks >= blocks);
      const incomplete = archive.truncated || lacksBlocks;
      return { endNs: samples * sampleNs, truncation: incomplete ? archive.truncatedAfter(samples) : undefined };
    },
  };
}

/** When both cursors lie in the first block, DSView also saves the later blocks, although they do not continue it. */
function endsInFirstBlock({ members }: Archive, blocks: number, [track]: readonly Track[]): boolean {
  const sizeOf = (block: number): number => members.get(`L-${track?.probe}/${block}`)?.size ?? 0;
  return blocks === 1 && sizeOf(0) < sizeOf(1);
}

function scanBlocks(
  tracks: readonly Track[],
  count: number,
  timeOf: (sample: number) => number,
  sink: ChangeSink,
): void {
  for (let first = 0; first < count; first += 8) {
    if (isSteady(tracks, first >> 3)) continue;
    for (let sample = first; sample < Math.min(first + 8, count); sample++) {
      for (const track of tracks) {
        const level = ((track.block[first >> 3] as number) >> (sample & 7)) & 1;
        if (level !== track.level) sink.change(timeOf(sample), track.index, level as LogicLevel);
        track.level = level;
      }
    }
  }
}

function isSteady(tracks: readonly Track[], at: number): boolean {
  for (const { block, level } of tracks) if (block[at] !== level * 0xff) return false;
  return true;
}
