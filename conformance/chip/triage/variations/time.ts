import { framewise } from '../../../../generators/reduce/reduce.ts';
import { say } from '../../../../reports/messages/message.ts';
import { pausesIn, type Request, type Stream } from '../../../../spec/bus/stream.ts';
import type { Experiment } from '../experiment.ts';
import { bytesOf } from '../writes.ts';
import type { Vary } from './variation.ts';

const GAP = { kind: 'wait', us: 10_000 } as const;
const MUCH_LONGER = 10;

const withoutPause: Vary = ({ stream, runner }) => {
  const pauses = pausesIn(stream);
  const whole = framewise(stream.filter((_, at) => !pauses.includes(at)));
  return pauses.length > 0
    ? [{ stream: whole, passes: say('device.passes-without-pause'), rule: runner.chip.rules.of.pause }]
    : [];
};

/**
 * Moves the traffic out of the time in which the keys settle. It has to pass with the reads before that time and after
 * it.
 */
const withQuietSettling: Vary = (experiment) => {
  const parts = aroundLastKeyChange(experiment);
  if (!parts) return [];
  const { before, change, since, last } = parts;
  const { chip } = experiment.runner;
  const [waits, frames] = [since.filter(isWait), since.filter(isTraffic)];
  const isBusy = since.slice(since.findIndex(isWait), since.findLastIndex(isWait)).some(({ kind }) => kind === 'bus');
  const isRead = (request: Request): boolean => chip.commandOf(bytesOf(request))?.form.body === 'keys';
  const stream = [...before, ...frames, change, ...waits, last];
  const writes = frames.filter((request) => !isRead(request));
  const control = [...before, ...writes, change, ...waits, ...frames.filter(isRead), last];
  const passes = say('device.passes-with-quiet-settling');
  return isBusy ? [{ stream, control, passes, rule: chip.rules.of.keyHeld }] : [];
};

const withShortHold: Vary = (experiment) => {
  const parts = aroundLastKeyChange(experiment);
  const us = experiment.runner.chip.settleUs;
  if (!parts || waitedIn(parts.since) <= us) return [];
  const { before, change, since, last } = parts;
  const stream: Stream = [...before, change, { kind: 'wait', us }, ...since.filter(isTraffic), last];
  return [
    {
      stream,
      passes: say('device.passes-with-short-wait', { ms: us / 1000 }),
      rule: experiment.runner.chip.rules.of.keyHeld,
    },
  ];
};

const withoutKeys: Vary = ({ stream, kind }) => {
  const released = stream.filter((request) => request.kind !== 'keys');
  return kind !== 'key' && released.length < stream.length
    ? [{ stream: released, passes: say('device.passes-without-keys') }]
    : [];
};

const withoutWait: Vary = ({ stream, kind, runner }) => {
  // The wait in which a key settles is kept, as the read would not be judged without it.
  const settleUs = kind === 'key' ? runner.chip.settleUs : 0;
  const lastChange = kind === 'key' ? stream.findLastIndex((request) => request.kind === 'keys') : stream.length;
  const hurried = stream.filter((request, at) => request.kind !== 'wait' || request.us <= settleUs || at > lastChange);
  const rule = kind === 'key' ? 0 : runner.chip.rules.of.retention;
  return hurried.length < stream.length ? [{ stream: hurried, passes: say('device.passes-without-wait'), rule }] : [];
};

const withGaps: Vary = ({ stream, kind }) => {
  const spaced = stream.flatMap((request, at) =>
    request.kind === 'bus' && at < stream.length - 1 ? [request, GAP] : [request],
  );
  const applies = kind !== 'key' && pausesIn(stream).length === 0 && spaced.length > stream.length;
  return applies ? [{ stream: spaced, passes: say('device.passes-with-gaps', { ms: GAP.us / 1000 }) }] : [];
};

const withLongerWait: Vary = (experiment) => {
  const { since } = aroundLastKeyChange(experiment) ?? {};
  if (!since) return [];
  const us = MUCH_LONGER * waitedIn(since);
  const stream = experiment.stream.toSpliced(-1, 0, { kind: 'wait', us: us - waitedIn(since) });
  return [{ stream, passes: say('device.passes-with-long-wait', { ms: us / 1000 }) }];
};

/** The variations in when things happen, the most telling first. */
export const OF_TIME: readonly Vary[] = [
  withoutPause,
  withQuietSettling,
  withShortHold,
  withoutKeys,
  withoutWait,
  withGaps,
  withLongerWait,
];

/** Splits a stream that ends in a wrong key byte at its last change of keys. */
function aroundLastKeyChange({
  stream,
  kind,
}: Experiment): { before: Stream; change: Request; since: Stream; last: Request } | undefined {
  const at = stream.findLastIndex((request) => request.kind === 'keys');
  const [change, last] = [stream[at], stream.at(-1)];
  if (kind !== 'key' || !change || !last || pausesIn(stream).length > 0) return undefined;
  return { before: stream.slice(0, at), change, since: stream.slice(at + 1, -1), last };
}

function isWait({ kind }: Request): boolean {
  return kind === 'wait';
}

function isTraffic(request: Request): boolean {
  return !isWait(request);
}

function waitedIn(stream: Stream): number {
  return stream.reduce((us, request) => us + (request.kind === 'wait' ? request.us : 0), 0);
}
