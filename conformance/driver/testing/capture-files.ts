import { crc32, deflateRawSync } from 'node:zlib';
import type { HostEdge } from './timed-host.ts';

/** What the writers need of a waveform. Bit n of the levels is the channel `names[n]`. */
export interface HostWaveform {
  readonly edges: readonly HostEdge[];
  readonly timeNs: number;
}

export function vcdHeader(names: readonly string[], timescale = '1 ns'): string {
  const variables = names.map((name, bit) => `$var wire 1 ${String.fromCharCode(33 + bit)} ${name} $end\n`);
  return `$timescale ${timescale} $end\n$scope module bus $end\n${variables.join('')}$upscope $end\n$enddefinitions $end\n`;
}

/** `before` gives the levels before the first edge; by default every channel is written there. */
export function vcdChanges(edges: readonly HostEdge[], channels: number, before?: number, tickNs = 1): string {
  let text = '';
  let last = before ?? ~(edges[0]?.[1] ?? 0);
  for (const [timeNs, levels] of edges) {
    text += `#${timeNs / tickNs}\n`;
    for (let bit = 0; bit < channels; bit++) {
      if (((levels ^ last) >> bit) & 1) text += `${(levels >> bit) & 1}${String.fromCharCode(33 + bit)}\n`;
    }
    last = levels;
  }
  return text;
}

export function vcdOf({ edges, timeNs }: HostWaveform, names: readonly string[]): string {
  return `${vcdHeader(names)}${vcdChanges(edges, names.length)}#${timeNs}\n`;
}

/** As Saleae Logic 2 exports it. */
export function csvOf({ edges, timeNs }: HostWaveform, names: readonly string[]): string {
  const row = ([ns, levels]: HostEdge): string =>
    [(ns / 1e9).toFixed(9), ...names.map((_, bit) => (levels >> bit) & 1)].join();
  return `${[['Time [s]', ...names].join(), ...[...edges, [timeNs, edges.at(-1)?.[1] ?? 0] as const].map(row)].join('\n')}\n`;
}

/** One byte a sample, from the time of the first edge. */
export function samplesOf({ edges, timeNs }: HostWaveform, sampleNs: number): Buffer {
  const sampleAt = (ns: number): number => Math.ceil((ns - (edges[0]?.[0] ?? 0)) / sampleNs);
  const samples = Buffer.alloc(sampleAt(timeNs));
  for (const [at, [ns, levels]] of edges.entries())
    samples.fill(levels, sampleAt(ns), sampleAt(edges[at + 1]?.[0] ?? timeNs));
  return samples;
}

export function sigrokMetadata(names: readonly string[], rate: string, unitSize = 1): string {
  const probes = names.map((name, bit) => `probe${bit + 1}=${name}\n`).join('');
  const device = `capturefile=logic-1\ntotal probes=${names.length}\nsamplerate=${rate}\ntotal analog=0\n${probes}unitsize=${unitSize}\n`;
  return `[global]\nsigrok version=0.5.2\n\n[device 1]\n${device}`;
}

export function sigrokOf(waveform: HostWaveform, names: readonly string[], sampleNs: number): Buffer {
  const metadata = sigrokMetadata(names, `${1e9 / sampleNs} Hz`);
  return zipOf(Object.entries({ version: '2', metadata, 'logic-1-1': samplesOf(waveform, sampleNs) }));
}

export function dsviewOf(waveform: HostWaveform, names: readonly string[], sampleNs: number, blockBytes = 64): Buffer {
  const samples = samplesOf(waveform, sampleNs);
  const probes = names.map((name, bit) => `probe${bit} = ${name}\n`).join('');
  const header = `[version]\nversion = 2\n[header]\ntotal samples = ${samples.length}\nsamplerate = ${1e9 / sampleNs} Hz\n${probes}`;
  const blocks = names.flatMap((_, channel) => {
    const bits = Buffer.alloc(Math.ceil(samples.length / 8));
    for (const [at, levels] of samples.entries())
      bits[at >> 3] = (bits[at >> 3] ?? 0) | (((levels >> channel) & 1) << (at & 7));
    return Array.from({ length: Math.ceil(bits.length / blockBytes) }, (_, block) => {
      return [`L-${channel}/${block}`, bits.subarray(block * blockBytes, (block + 1) * blockBytes)] as const;
    });
  });
  return zipOf([['header', header], ...blocks]);
}

/** `statedSize` lets the directory claim a size that its members do not have. */
export function zipOf(
  members: Iterable<readonly [name: string, content: string | Buffer]>,
  statedSize?: number,
): Buffer {
  const [body, directory]: [Buffer[], Buffer[]] = [[], []];
  let offset = 0;
  for (const [name, content] of members) {
    const data = Buffer.from(content);
    const packed = deflateRawSync(data);
    const size = name.includes('-') ? (statedSize ?? data.length) : data.length;
    const common = fields(
      [2, 20],
      [2, 0],
      [2, 8],
      [4, 0],
      [4, crc32(data)],
      [4, packed.length],
      [4, size],
      [2, name.length],
      [2, 0],
    );
    const local = Buffer.concat([fields([4, 0x04034b50]), common, Buffer.from(name), packed]);
    const tail = fields([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]);
    directory.push(Buffer.concat([fields([4, 0x02014b50], [2, 20]), common, tail, Buffer.from(name)]));
    body.push(local);
    offset += local.length;
  }
  const listing = Buffer.concat(directory);
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, body.length],
    [2, body.length],
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...body, listing, end]);
}

function fields(...values: (readonly [bytes: number, value: number])[]): Buffer {
  return Buffer.concat(
    values.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}
