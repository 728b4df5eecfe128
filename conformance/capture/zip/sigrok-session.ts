import { InputError } from '../../../spec/base/input-error.ts';
import { parseRate } from '../../../spec/base/quantity.ts';
import { type Capture, sampledAt } from '../capture.ts';
import { checkChannelCount } from '../limits.ts';
import { type Archive, namedProbes } from './archive.ts';
import type { Member } from './members.ts';
import { SampleScanner } from './sample-scanner.ts';

const MAX_PROBES = 1024;

/** Opens a sigrok or PulseView `.sr` file. `rateHz` overrides the rate that it states. */
export async function openSigrokSession(archive: Archive, metadata: Member, rateHz?: number): Promise<Capture> {
  const settings = await archive.settings(metadata);
  const stem = settings.get('capturefile');
  const unitSize = Number(settings.get('unitsize'));
  const members = stem === undefined ? [] : logicMembers(archive, stem);
  if (members.length === 0) {
    const cause = archive.truncated
      ? 'is truncated before its samples'
      : 'has no logic samples, only analog ones or none';
    throw new InputError(`${archive.name} ${cause}. Capture the bus with logic channels.`);
  }
  if (!Number.isInteger(unitSize) || unitSize < 1) throw new InputError(`${archive.name} states no valid unitsize.`);
  checkChannelCount(archive.name, unitSize * 8, MAX_PROBES);
  archive.checkTotalSize(members);

  // Probe N is bit N - 1. Some files name probes that their samples do not hold.
  const probes = namedProbes(settings).filter(({ number }) => number >= 1 && number <= unitSize * 8);
  const { sampleNs, ...timeBase } = sampledAt(rateHz ?? parseRate(settings.get('samplerate') ?? ''));
  const chunkCount = [...archive.members.keys()].filter((name) => name.startsWith(`${stem}-`)).length;
  const incomplete = archive.truncated || chunkCount > members.length;
  return {
    format: 'sigrok session',
    channels: probes,
    timeBase,
    async read(wanted, sink) {
      const bits = wanted.map((channel) => (probes[channel]?.number ?? 1) - 1);
      const scanner = new SampleScanner({ unitSize, sampleNs, bits }, sink, archive.source.platform);
      for (const member of members) {
        for await (const chunk of archive.chunks(member)) {
          scanner.scan(chunk);
          if (sink.satisfied?.()) return { endNs: scanner.samples * sampleNs };
        }
      }
      return {
        endNs: scanner.samples * sampleNs,
        truncation: incomplete ? archive.truncatedAfter(scanner.samples) : undefined,
      };
    },
  };
}

function logicMembers({ members }: Archive, stem: string): Member[] {
  const whole = members.get(stem);
  if (whole) return [whole];
  const chunks: Member[] = [];
  for (let next = members.get(`${stem}-1`); next; next = members.get(`${stem}-${chunks.length + 1}`)) chunks.push(next);
  return chunks;
}
