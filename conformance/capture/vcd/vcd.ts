import { type Message, say } from '../../../reports/messages/message.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { latin1Text } from '../../../spec/base/latin1.ts';
import { type Capture, type ReadSummary, sampledAt, type TimeBase } from '../capture.ts';
import type { ChangeSink } from '../changes.ts';
import type { Source } from '../source.ts';
import { SPACE, textChunks, wholeWords } from '../text-chunks.ts';
import { VcdBody } from './body.ts';
import { readVcdHeader, type VcdHeader } from './header.ts';

const PEEK_BYTES = 64 * 1024;
/** This is enough for the starting values of as many signals as a file may have. */
const LONGEST_FIRST_DUMP = 8 * 2 ** 20;
/** No capture runs for eleven days before its first edge, so a later first time is a date. */
const EARLIEST_DATE_NS = 1e15;
/** No bus moves this often on average, so such a file counts steps and only calls them picoseconds. */
const IMPLAUSIBLE_STEP_NS = 0.1;

/** Opens a value change dump. `rateHz` gives the sample rate and, where the file has no real one, the tick. */
export async function openVcd(source: Source, rateHz: number | undefined): Promise<Capture> {
  const header = await readVcdHeader(source);
  const { tickNs, ...timeBase } = findTimeBase(source, header, rateHz);
  const originTicks = timeBase.resolutionNs === null ? 0n : findOrigin(source, header, tickNs);
  const remarks = [
    originTicks > 0n && say('capture.times-are-dates', { origin: `${originTicks}` }),
    header.vectorsLeftOut > 0 && say('capture.vectors-left-out', { count: header.vectorsLeftOut }),
  ];
  return {
    format: 'VCD',
    channels: header.channels,
    timeBase,
    remarks: remarks.filter((remark) => remark !== false),
    read: (wanted, sink) =>
      readBody(source, header, new VcdBody(source.name, header, { tickNs, originTicks }, wanted, sink), sink),
  };
}

/**
 * Times since 1970 leave a float too few digits for the nanoseconds, so they are counted from the last whole second
 * before the first.
 */
function findOrigin(source: Source, { bodyOffset }: VcdHeader, tickNs: number): bigint {
  const firstTime = (bytes: number): string | undefined =>
    /(?:^|\n)#0*([1-9]\d*)\s/.exec(source.latin1At(bodyOffset, bytes))?.[1];
  const ticks = firstTime(PEEK_BYTES) ?? firstTime(LONGEST_FIRST_DUMP);
  if (ticks === undefined || !(Number(ticks) * tickNs >= EARLIEST_DATE_NS)) return 0n;
  const second = BigInt(Math.max(1, Math.round(1e9 / tickNs)));
  return ((BigInt(ticks) - 1n) / second) * second;
}

function findTimeBase(source: Source, header: VcdHeader, rateHz: number | undefined): TimeBase & { tickNs: number } {
  const problem = timescaleProblem(source, header);
  if (problem !== undefined || header.tickNs === undefined) {
    const { resolutionNs, sampleNs } = sampledAt(rateHz);
    return { resolutionNs, tickNs: sampleNs, ...(rateHz ? {} : { remark: problem ?? say('capture.no-timescale') }) };
  }
  const { tickNs } = header;
  const sampleNs = sampledAt(rateHz ?? header.sampleRateHz).resolutionNs ?? 0;
  if (sampleNs <= tickNs) return { tickNs, resolutionNs: tickNs };
  // Where a sample is not a whole number of ticks, rounding adds one tick of uncertainty.
  const rounded = Math.abs(sampleNs / tickNs - Math.round(sampleNs / tickNs)) > 1e-6;
  return { tickNs, resolutionNs: sampleNs + (rounded ? tickNs : 0) };
}

function timescaleProblem(source: Source, header: VcdHeader): Message | undefined {
  const { tickNs = 1, channels, bodyOffset } = header;
  if (tickNs >= 1e9) return say('capture.default-timescale');
  if (tickNs >= 1) return undefined;
  const start = source.latin1At(bodyOffset, PEEK_BYTES);
  const times = [...start.matchAll(/^#(\d+)\s/gm)].map(([, ticks]) => Number(ticks) * tickNs);
  const meanStepNs = ((times.at(-1) ?? 0) - (times[0] ?? 0)) / (new Set(times).size - 1);
  const fromOnChipAnalyser = channels.some(({ name }) => name === '_TRIGGER');
  if (!fromOnChipAnalyser && !(times.length > 2 && meanStepNs < IMPLAUSIBLE_STEP_NS)) return undefined;
  return say('capture.times-are-counts');
}

async function readBody(source: Source, header: VcdHeader, body: VcdBody, sink: ChangeSink): Promise<ReadSummary> {
  let cut = false;
  for await (const chunk of textChunks(source, header.bodyOffset, wholeWords, () => body.line)) {
    if ((chunk.at(-1) as number) > SPACE) cut = !takeLastWord(chunk, header, body);
    else body.scan(chunk);
    if (sink.satisfied?.()) return { endNs: body.timeNs };
  }
  const truncation = say('capture.truncated-at-line', { file: source.name, line: body.line });
  return { endNs: body.timeNs, truncation: cut || body.midStatement ? truncation : undefined };
}

/** Takes a last word that has no line end after it, unless it shows that the file was cut there. */
function takeLastWord(word: Uint8Array, { ids }: VcdHeader, body: VcdBody): boolean {
  const text = latin1Text(word);
  const id = body.midStatement ? text : text.slice(1);
  const mayBeCutId = !text.startsWith('#') && [...ids].some((other) => other !== id && other.startsWith(id));
  if (mayBeCutId) return false;
  try {
    body.scan(word);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
  return text.startsWith('#') || text === '$end';
}
