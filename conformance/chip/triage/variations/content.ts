import { prepared, range } from '../../../../generators/patterns.ts';
import { StreamBuilder } from '../../../../generators/stream-builder.ts';
import type { Frame } from '../../../../model/frame.ts';
import type { RuleSet } from '../../../../model/rule-set.ts';
import { truthOf, YES } from '../../../../model/settings.ts';
import { type Message, say } from '../../../../reports/messages/message.ts';
import { formatStream, formatToken } from '../../../../spec/bus/format.ts';
import { wrongLeds } from '../../../../spec/bus/led-masks.ts';
import { frame, type Request, type Stream } from '../../../../spec/bus/stream.ts';
import type { Experiment } from '../experiment.ts';
import { bytesOf, type Write, writeIn } from '../writes.ts';
import type { Variation, Vary } from './variation.ts';

/**
 * Leaves out one frame that, by the datasheet, has no bearing on the failure. Irregular frames go first, then the
 * latest.
 */
const withoutUnrelatedFrame: Vary = (experiment) => {
  const { stream, mismatch, runner } = experiment;
  // A display that was never lit is dark anyway, so only frames after the one that darkened it may be left out.
  const isDarkAfter = (at: number): boolean => runner.predict(stream.slice(0, at)).model.on === false;
  const first = mismatch.symptom === 'not-dark' ? range(stream.length).findLastIndex((at) => !isDarkAfter(at)) + 1 : 0;
  const isPlain = (request: Request | undefined): boolean =>
    request?.kind !== 'bus' ||
    (request.tokens[0] === '[' && !request.tokens.some((token) => typeof token === 'object'));
  return range(stream.length - 1)
    .toSorted((one, other) => Number(isPlain(stream[one])) - Number(isPlain(stream[other])) || other - one)
    .flatMap((at): Variation[] => {
      const [request, without] = [stream[at] as Request, stream.toSpliced(at, 1)];
      if (at < first || request.kind === 'wait' || !experiment.expectsTheSame(without)) return [];
      return [{ stream: without, passes: passesWithout(request), disturbs: leftAloneBy(experiment, at) }];
    });
};

/** The rule by which the frame should have left the observation alone. */
function leftAloneBy(experiment: Experiment, at: number): RuleSet {
  const { stream, runner, kind } = experiment;
  const { chip } = runner;
  const request = stream[at] as Request;
  const write = writeIn(runner, request);
  if (write)
    return kind === 'lit' && !stream.slice(at).some((later) => writesWrongCell(experiment, later))
      ? chip.rules.of.isolation
      : 0;
  const effects = chip.commandOf(bytesOf(request))?.effects ?? [];
  const setsLevel = effects.some(({ assignments }) => assignments.some(({ setting }) => setting === chip.brightnessBy));
  if (kind === 'level' && setsLevel) return 0;
  const { settings } = runner.predict(stream.slice(0, at)).model.state;
  return (
    effects.find(({ assignments, rule, guard }) => assignments.length === 0 && rule && truthOf(guard, settings) === YES)
      ?.rule ?? 0
  );
}

function writesWrongCell({ runner, mismatch: { divergence } }: Experiment, request: Request): boolean {
  const { bytesPerGrid } = runner.chip;
  const { address = 0, data = [] } = writeIn(runner, request) ?? {};
  const wrong = divergence.kind === 'lit' ? wrongLeds(divergence) : [];
  return range(data.length, address).some(
    (cell) => ((wrong[Math.floor(cell / bytesPerGrid)] ?? 0) >> (8 * (cell % bytesPerGrid))) & 0xff,
  );
}

/** Writes another value. With `rare` it replaces only a value that shrinking could not bring down to one bit. */
function otherValue(which: 'rare' | 'any'): Vary {
  return (experiment) =>
    writesOf(experiment).flatMap(({ at, address, data }) => {
      const nth = data.findLastIndex((byte) => which === 'any' || byte & (byte - 1));
      const byte = data[nth];
      if (byte === undefined) return [];
      return [byte ^ 0x01, byte ^ 0x02, byte === 0x01 ? 0x04 : 0x01].flatMap((other): Variation[] => {
        const stream = experiment.stream.with(
          at,
          frame(experiment.runner.target.legalFrames.writeFrame(address, data.with(nth, other))),
        );
        const passes = say('device.passes-with-other-value', { other: formatToken(other), value: formatToken(byte) });
        // The new value must light something, or it would not show that the cell works.
        return other !== 0 && (which === 'rare' || !(other & byte)) && experiment.stillJudges(stream)
          ? [{ stream, passes }]
          : [];
      });
    });
}

/** Moves the write to another grid. It applies only if all writes share one address, as a coupling needs its pair. */
const otherAddress: Vary = (experiment) => {
  const { runner, stream, mismatch } = experiment;
  const { ramBytes, bytesPerGrid } = runner.chip;
  const [write, ...others] = writesOf(experiment);
  if (!write || others.some(({ address }) => address !== write.address) || mismatch.symptom === 'not-dark') return [];
  const layout = runner.predict(stream).model.state.layout ?? [];
  return [bytesPerGrid, -bytesPerGrid, 2 * bytesPerGrid, -2 * bytesPerGrid].flatMap((step): Variation[] => {
    const address = write.address + step;
    if (address < 0 || address + write.data.length > ramBytes || layout[address] !== layout[write.address]) return [];
    const moved = [write, ...others].reduce(
      (sofar, { at, data }) => sofar.with(at, frame(runner.target.legalFrames.writeFrame(address, data))),
      stream,
    );
    const isMasked = runner.knownFaults.ledsOn(Math.floor(address / bytesPerGrid)) !== 0;
    const passes = say('device.passes-at-other-address', { frame: formatStream(moved.slice(write.at, write.at + 1)) });
    return isMasked ? [] : [{ stream: moved, passes }];
  });
};

const splitBursts: Vary = (experiment) => {
  const { stream, runner } = experiment;
  const split = stream.flatMap((request) => {
    const { address = 0, data } = writeIn(runner, request) ?? {};
    return data?.map((byte, at) => frame(runner.target.legalFrames.writeFrame(address + at, [byte]))) ?? [request];
  });
  return split.length > stream.length ? [{ stream: split, passes: say('device.passes-without-bursts') }] : [];
};

const litFirst: Vary = ({ stream, runner, mismatch }) => {
  const builder = new StreamBuilder(runner.target);
  for (const request of stream) (writeIn(runner, request) ? builder.light() : builder).send(request);
  const applies = mismatch.symptom === 'picture' && builder.requests.length > stream.length;
  return applies ? [{ stream: builder.requests, passes: say('device.passes-when-lit-first') }] : [];
};

/** Sends another command in place of one that was not acknowledged. */
const otherCommand: Vary = ({ stream, runner, mismatch }) => {
  const { legalFrames } = runner.target;
  const others = [
    legalFrames.writeFrame(0, [0]),
    ...legalFrames.settingCommands.flatMap((frames) => frames.slice(0, 1).map(({ bytes }) => bytes)),
  ];
  return mismatch.symptom === 'no-ack' ? others.map((bytes) => withFrame(stream, stream.length - 1, bytes)) : [];
};

const otherKey: Vary = ({ stream, runner }) => {
  const at = stream.findLastIndex((request) => request.kind === 'keys' && request.keys.length > 0);
  const held = stream[at];
  if (held?.kind !== 'keys') return [];
  const { keys } = runner.target.legalFrames;
  const others = [keys[0], keys[keys.length >> 1], keys.at(-1)].flatMap((key) =>
    key && !held.keys.includes(key.name) ? [key.name] : [],
  );
  return (held.keys.length > 1 ? held.keys.slice(0, 1) : others).map((name) => ({
    stream: stream.with(at, { kind: 'keys', keys: [name] }),
    passes: say(held.keys.length > 1 ? 'device.passes-with-key-alone' : 'device.passes-with-other-key', { key: name }),
  }));
};

/** Sends another value of a setting. `lighter` tries only values with fewer bits set, which shrinking could not use. */
function otherSetting(which: 'lighter' | 'any'): Vary {
  return (experiment) => {
    const { stream, runner, mismatch } = experiment;
    const { legalFrames, goals } = runner.target;
    const darkening = goals.dark.routeFrom(prepared(runner.target).plannerState) ?? [];
    return range(stream.length)
      .toReversed()
      .flatMap((at) => {
        const request = stream[at] as Request;
        const bytes =
          request.kind === 'bus' ? request.tokens.slice(1, -1).filter((token) => typeof token === 'number') : [];
        const siblings = legalFrames.settingCommands.find((frames) =>
          frames.some((each) => String(each.bytes) === String(bytes)),
        );
        const isLighter = (other: Frame): boolean => other.bytes.every((byte, nth) => !(byte & ~(bytes[nth] ?? 0)));
        const others = which === 'lighter' ? siblings?.filter(isLighter) : siblings;
        return [...(others ?? []), ...(siblings && mismatch.symptom === 'not-dark' ? darkening : [])]
          .filter((other) => String(other.bytes) !== String(bytes))
          .map((other) => withFrame(stream, at, other.bytes))
          .filter(
            ({ stream: changed }) =>
              experiment.stillJudges(changed) && wasEverLit(experiment, changed) === wasEverLit(experiment, stream),
          );
      });
  };
}

function wasEverLit({ runner }: Experiment, stream: Stream): boolean {
  return range(stream.length).some((at) => runner.predict(stream.slice(0, at)).model.on);
}

/** Leaves out any one request. This is the last resort, for a command that simply does not work. */
const withoutAny: Vary = (experiment) =>
  experiment.stream
    .slice(0, -1)
    .map((request, at) => ({ stream: experiment.stream.toSpliced(at, 1), passes: passesWithout(request) }))
    .filter(({ stream }) => experiment.stillJudges(stream))
    .reverse();

export const withoutHalf: Vary = (experiment) => {
  const { stream } = experiment;
  const quarter = stream.length >> 2;
  const shorter = stream.toSpliced(quarter, 2 * quarter);
  return experiment.stillJudges(shorter)
    ? [{ stream: shorter, passes: say('device.passes-with-half-the-frames') }]
    : [];
};

/** The variations in what is sent, the most telling first. A stuck bit passes many of the later ones, which say less. */
export const OF_CONTENT: readonly Vary[] = [
  otherValue('rare'),
  withoutUnrelatedFrame,
  splitBursts,
  otherSetting('lighter'),
  litFirst,
  otherAddress,
  otherValue('any'),
  otherKey,
  otherSetting('any'),
  otherCommand,
  withoutAny,
];

/** The counterexample's RAM writes, the latest first. */
function writesOf({ stream, runner }: Experiment): (Write & { at: number })[] {
  return stream
    .flatMap((request, at) => {
      const write = writeIn(runner, request);
      return write ? [{ ...write, at }] : [];
    })
    .reverse();
}

function withFrame(stream: Stream, at: number, bytes: readonly number[]): Variation {
  const [other, original] = [formatStream([frame(bytes)]), formatStream(stream.slice(at, at + 1))];
  return { stream: stream.with(at, frame(bytes)), passes: say('device.passes-with-other-frame', { other, original }) };
}

function passesWithout(request: Request): Message {
  return say('device.passes-without-request', { request: formatStream([request]) });
}
