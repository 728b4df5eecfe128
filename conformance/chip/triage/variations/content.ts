// Variations in what is sent.
import { prepare, range } from '../../../../generators/patterns.ts';
import { StreamBuilder } from '../../../../generators/stream-builder.ts';
import type { Frame } from '../../../../model/frame.ts';
import type { RuleSet } from '../../../../model/rule-set.ts';
import { truthOf, YES } from '../../../../model/settings.ts';
import { wrongLeds } from '../../../../reports/text/divergence.ts';
import { formatStream, formatToken } from '../../../../spec/bus/format.ts';
import { frame, type Request, type Stream } from '../../../../spec/bus/stream.ts';
import { type Write, writeIn } from '../controls.ts';
import type { Experiment } from '../experiment.ts';
import type { Variation, Vary } from './variation.ts';

/** Leaves out one frame that, by the datasheet, has no bearing on what went wrong. An odd one is likeliest, then the latest. */
export const withoutBystander: Vary = (experiment) => {
  const { stream, mismatch, examiner } = experiment;
  // A display that was never lit is trivially dark, so only what follows the darkening is a bystander there.
  const isDarkAfter = (at: number): boolean => examiner.follow(stream.slice(0, at)).model.on === false;
  const first = mismatch.symptom === 'not-dark' ? range(stream.length).findLastIndex((at) => !isDarkAfter(at)) + 1 : 0;
  const isPlain = (request: Request | undefined): boolean =>
    request?.kind !== 'bus' ||
    (request.tokens[0] === '[' && !request.tokens.some((token) => typeof token === 'object'));
  return range(stream.length - 1)
    .toSorted((one, other) => Number(isPlain(stream[one])) - Number(isPlain(stream[other])) || other - one)
    .flatMap((at): Variation[] => {
      const [request, without] = [stream[at] as Request, stream.toSpliced(at, 1)];
      if (at < first || request.kind === 'wait' || !experiment.promisesTheSame(without)) return [];
      return [{ stream: without, passes: `without ${formatStream([request])}`, disturbs: leftAloneBy(experiment, at) }];
    });
};

/** The rule by which the frame should have left the observation alone. */
function leftAloneBy(experiment: Experiment, at: number): RuleSet {
  const { stream, examiner, kind } = experiment;
  const { chip } = examiner;
  const request = stream[at] as Request;
  const write = writeIn(examiner, request);
  if (write)
    return kind === 'lit' && !stream.slice(at).some((later) => writesWrongCell(experiment, later))
      ? chip.rules.of.isolation
      : 0;
  const bytes = request.kind === 'bus' ? request.tokens.filter((token) => typeof token === 'number') : [];
  const effects = chip.commandOf(bytes)?.effects ?? [];
  const setsLevel = effects.some(({ assignments }) => assignments.some(({ setting }) => setting === chip.brightnessBy));
  if (kind === 'level' && setsLevel) return 0;
  const { settings } = examiner.follow(stream.slice(0, at)).model.state;
  return (
    effects.find(({ assignments, rule, guard }) => assignments.length === 0 && rule && truthOf(guard, settings) === YES)
      ?.rule ?? 0
  );
}

function writesWrongCell({ examiner, mismatch: { divergence } }: Experiment, request: Request): boolean {
  const { bytesPerGrid } = examiner.chip;
  const { address = 0, data = [] } = writeIn(examiner, request) ?? {};
  const wrong = divergence.kind === 'lit' ? wrongLeds(divergence) : [];
  return range(data.length, address).some(
    (cell) => ((wrong[Math.floor(cell / bytesPerGrid)] ?? 0) >> (8 * (cell % bytesPerGrid))) & 0xff,
  );
}

/** A value that shrinking could not bring down to one bit is `rare`: the fault needs that very value. */
export function otherValue(which: 'rare' | 'any'): Vary {
  return (experiment) =>
    writesOf(experiment).flatMap(({ at, address, data }) => {
      const nth = data.findLastIndex((byte) => which === 'any' || byte & (byte - 1));
      const byte = data[nth];
      if (byte === undefined) return [];
      return [byte ^ 0x01, byte ^ 0x02, byte === 0x01 ? 0x04 : 0x01].flatMap((other): Variation[] => {
        const stream = rewritten(experiment, at, { address, data: data.with(nth, other) });
        const passes = `with another value, such as ${formatToken(other)} for ${formatToken(byte)}`;
        // Only a cell that still lights something shows that it works.
        return other !== 0 && (which === 'rare' || !(other & byte)) && experiment.stillJudges(stream)
          ? [{ stream, passes }]
          : [];
      });
    });
}

/** Only where that one write is all there is to it. Moving one of several would just undo how they meet. */
export const otherAddress: Vary = (experiment) => {
  const { examiner, stream, mismatch } = experiment;
  const { ramBytes, bytesPerGrid } = examiner.chip;
  const [write, ...others] = writesOf(experiment);
  if (!write || others.some(({ address }) => address !== write.address) || mismatch.symptom === 'not-dark') return [];
  const layout = examiner.follow(stream).model.state.layout ?? [];
  return [bytesPerGrid, -bytesPerGrid, 2 * bytesPerGrid, -2 * bytesPerGrid].flatMap((step): Variation[] => {
    const address = write.address + step;
    if (address < 0 || address + write.data.length > ramBytes || layout[address] !== layout[write.address]) return [];
    const moved = [write, ...others].reduce(
      (sofar, { at, data }) => sofar.with(at, frame(examiner.target.legalFrames.writeFrame(address, data))),
      stream,
    );
    const isExcused = examiner.excuses.leds[Math.floor(address / bytesPerGrid)] !== 0;
    const passes = `at another address, as in ${formatStream(moved.slice(write.at, write.at + 1))}`;
    return isExcused ? [] : [{ stream: moved, passes }];
  });
};

export const splitBursts: Vary = (experiment) => {
  const { stream, examiner } = experiment;
  const split = stream.flatMap((request) => {
    const { address = 0, data } = writeIn(examiner, request) ?? {};
    return data?.map((byte, at) => frame(examiner.target.legalFrames.writeFrame(address + at, [byte]))) ?? [request];
  });
  return split.length > stream.length ? [{ stream: split, passes: 'with a frame for each byte' }] : [];
};

export const litFirst: Vary = ({ stream, examiner, mismatch }) => {
  const builder = new StreamBuilder(examiner.target);
  for (const request of stream) (writeIn(examiner, request) ? builder.light() : builder).send(request);
  const applies = mismatch.symptom === 'picture' && builder.requests.length > stream.length;
  return applies ? [{ stream: builder.requests, passes: 'with the display switched on before the write' }] : [];
};

/** For a missing ACK: another command in place of the one that was not acknowledged. */
export const otherCommand: Vary = ({ stream, examiner, mismatch }) => {
  const { legalFrames: repertoire } = examiner.target;
  const others = [
    repertoire.writeFrame(0, [0]),
    ...repertoire.settingCommands.flatMap((frames) => frames.slice(0, 1).map(({ bytes }) => bytes)),
  ];
  return (mismatch.symptom === 'no-ack' ? others : []).map((bytes) => ({
    stream: stream.with(-1, frame(bytes)),
    passes: `with ${formatStream([frame(bytes)])} in place of ${formatStream(stream.slice(-1))}`,
  }));
};

export const otherKey: Vary = ({ stream, examiner }) => {
  const at = stream.findLastIndex((request) => request.kind === 'keys' && request.keys.length > 0);
  const held = stream[at];
  if (held?.kind !== 'keys') return [];
  const { keys } = examiner.target.legalFrames;
  const others = [keys[0], keys[keys.length >> 1], keys.at(-1)].flatMap((key) =>
    key && !held.keys.includes(key.name) ? [key.name] : [],
  );
  return (held.keys.length > 1 ? held.keys.slice(0, 1) : others).map((name) => ({
    stream: stream.with(at, { kind: 'keys', keys: [name] }),
    passes: held.keys.length > 1 ? `with ${name} held alone` : `with another key, such as ${name}`,
  }));
};

/** Another value of a setting command. One with fewer bits set is `lighter`: shrinking has found that it will not do. */
export function otherSetting(which: 'lighter' | 'any'): Vary {
  return (experiment) => {
    const { stream, examiner, mismatch } = experiment;
    const { legalFrames: repertoire, goals } = examiner.target;
    const darkening = goals.dark.routeFrom(prepare(new StreamBuilder(examiner.target)).plannerState) ?? [];
    return range(stream.length)
      .toReversed()
      .flatMap((at) => {
        const request = stream[at] as Request;
        const bytes =
          request.kind === 'bus' ? request.tokens.slice(1, -1).filter((token) => typeof token === 'number') : [];
        const siblings = repertoire.settingCommands.find((frames) =>
          frames.some((each) => String(each.bytes) === String(bytes)),
        );
        const isLighter = (other: Frame): boolean => other.bytes.every((byte, nth) => !(byte & ~(bytes[nth] ?? 0)));
        const others = which === 'lighter' ? siblings?.filter(isLighter) : siblings;
        return [...(others ?? []), ...(siblings && mismatch.symptom === 'not-dark' ? darkening : [])]
          .filter((other) => String(other.bytes) !== String(bytes))
          .map((other) => stream.with(at, frame(other.bytes)))
          .filter(
            (changed) =>
              experiment.stillJudges(changed) && wasEverLit(experiment, changed) === wasEverLit(experiment, stream),
          )
          .map((changed) => ({
            stream: changed,
            passes: `with ${formatStream(changed.slice(at, at + 1))} in place of ${formatStream([request])}`,
          }));
      });
  };
}

function wasEverLit({ examiner }: Experiment, stream: Stream): boolean {
  return range(stream.length).some((at) => examiner.follow(stream.slice(0, at)).model.on);
}

/** The last resort, where the fault is just that a command does not work. */
export const withoutAny: Vary = (experiment) =>
  range(experiment.stream.length - 1)
    .toReversed()
    .map((at) => ({
      stream: experiment.stream.toSpliced(at, 1),
      passes: `without ${formatStream(experiment.stream.slice(at, at + 1))}`,
    }))
    .filter(({ stream }) => experiment.stillJudges(stream));

export const withoutHalf: Vary = (experiment) => {
  const { stream } = experiment;
  const quarter = stream.length >> 2;
  const shorter = stream.toSpliced(quarter, 2 * quarter);
  return experiment.stillJudges(shorter) ? [{ stream: shorter, passes: 'with half as many frames' }] : [];
};

/** The latest first. */
function writesOf({ stream, examiner }: Experiment): (Write & { at: number })[] {
  return stream
    .flatMap((request, at) => {
      const write = writeIn(examiner, request);
      return write ? [{ ...write, at }] : [];
    })
    .reverse();
}

function rewritten({ stream, examiner }: Experiment, at: number, { address, data }: Write): Stream {
  return stream.with(at, frame(examiner.target.legalFrames.writeFrame(address, data)));
}
