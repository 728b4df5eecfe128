import { framewise } from '../../../../generators/reduce/reduce.ts';
import { say } from '../../../../reports/messages/message.ts';
import { pausesIn, type Request, type Stream } from '../../../../spec/bus/stream.ts';
import type { Experiment, Variation, Vary } from '../experiment.ts';
import { bytesOf } from '../writes.ts';

const GAP = { kind: 'wait', us: 10_000 } as const;
const MUCH_LONGER = 10;

function* withoutPause({ stream, runner }: Experiment): Generator<Variation> {
  const pauses = pausesIn(stream);
  if (pauses.length === 0) return;
  const whole = framewise(stream.filter((_, at) => !pauses.includes(at)));
  yield { stream: whole, passes: say('device.passes-without-pause'), rule: runner.chip.rules.of.pause };
}

/** Varies the time since the last change of keys, in a stream that ends in a wrong key byte. */
function* withOtherSettling({ stream, kind, runner: { chip } }: Experiment): Generator<Variation> {
  const at = lastKeyChange(stream);
  const [change, last] = [stream[at], stream.at(-1)];
  if (kind !== 'key' || !change || !last || pausesIn(stream).length > 0) return;
  const [before, since] = [stream.slice(0, at), stream.slice(at + 1, -1)];
  const [waits, frames] = [since.filter(isWait), since.filter((request) => !isWait(request))];
  const rule = chip.rules.of.keyHeld;

  // With the traffic moved out of the settling time, it has to pass with the reads before that time and after it.
  if (since.slice(since.findIndex(isWait), since.findLastIndex(isWait)).some((request) => request.kind === 'bus')) {
    const isRead = (request: Request): boolean => chip.commandOf(bytesOf(request))?.form.body === 'keys';
    const writes = frames.filter((request) => !isRead(request));
    const control = [...before, ...writes, change, ...waits, ...frames.filter(isRead), last];
    const passes = say('device.passes-with-quiet-settling');
    yield { stream: [...before, ...frames, change, ...waits, last], control, passes, rule };
  }
  if (waitedIn(since) > chip.settleUs) {
    const passes = say('device.passes-with-short-wait', { ms: chip.settleUs / 1000 });
    yield { stream: [...before, change, { kind: 'wait', us: chip.settleUs }, ...frames, last], passes, rule };
  }
}

function* withoutKeys({ stream, kind }: Experiment): Generator<Variation> {
  const released = stream.filter((request) => request.kind !== 'keys');
  if (kind === 'key' || released.length === stream.length) return;
  yield { stream: released, passes: say('device.passes-without-keys') };
}

function* withoutWait({ stream, kind, runner }: Experiment): Generator<Variation> {
  // The wait in which a key settles is kept, as the read would not be judged without it.
  const settleUs = kind === 'key' ? runner.chip.settleUs : 0;
  const lastChange = kind === 'key' ? lastKeyChange(stream) : stream.length;
  const hurried = stream.filter((request, at) => request.kind !== 'wait' || request.us <= settleUs || at > lastChange);
  const rule = kind === 'key' ? 0 : runner.chip.rules.of.retention;
  if (hurried.length < stream.length) yield { stream: hurried, passes: say('device.passes-without-wait'), rule };
}

function* withGaps({ stream, kind }: Experiment): Generator<Variation> {
  const spaced = stream.flatMap((request, at) =>
    request.kind === 'bus' && at < stream.length - 1 ? [request, GAP] : [request],
  );
  if (kind === 'key' || pausesIn(stream).length > 0 || spaced.length === stream.length) return;
  yield { stream: spaced, passes: say('device.passes-with-gaps', { ms: GAP.us / 1000 }) };
}

function* withLongerWait({ stream, kind }: Experiment): Generator<Variation> {
  const at = lastKeyChange(stream);
  if (kind !== 'key' || at < 0 || pausesIn(stream).length > 0) return;
  const waitedUs = waitedIn(stream.slice(at + 1, -1));
  const longer = stream.toSpliced(-1, 0, { kind: 'wait', us: (MUCH_LONGER - 1) * waitedUs });
  yield { stream: longer, passes: say('device.passes-with-long-wait', { ms: (MUCH_LONGER * waitedUs) / 1000 }) };
}

/** The variations in when things happen, the most telling first. */
export const OF_TIME: readonly Vary[] = [
  withoutPause,
  withOtherSettling,
  withoutKeys,
  withoutWait,
  withGaps,
  withLongerWait,
];

function lastKeyChange(stream: Stream): number {
  return stream.findLastIndex(({ kind }) => kind === 'keys');
}

function isWait({ kind }: Request): boolean {
  return kind === 'wait';
}

function waitedIn(stream: Stream): number {
  return stream.reduce((us, request) => us + (request.kind === 'wait' ? request.us : 0), 0);
}
