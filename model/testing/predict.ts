import { loadSpec } from '../../conformance/node/load-spec.ts';
import { formatToken } from '../../spec/bus/format.ts';
import { parseStream } from '../../spec/bus/parse.ts';
import { StreamModel } from '../stream-model.ts';

/** What a chip must do with stream text. `readings` maps point ids to the readings to take for granted. */
export function predict(chip: string, text: string, readings: Record<string, string> = {}, start?: 'unknown') {
  const spec = loadSpec(chip);
  const assume = new Map(
    Object.entries(readings).map(([point, id]) => {
      const reading = spec['x-points'][point]?.readings.find((each) => each.id === id);
      if (!reading) throw new Error(`${chip} has no ${point}=${id}`);
      return [point, reading];
    }),
  );
  const faults: string[] = [];
  const { model, prediction } = StreamModel.predict(
    spec,
    parseStream(text),
    { assume, start },
    {
      after: (_, outcome) => faults.push(...outcome.faults),
    },
  );
  const { lit, known, rules } = model.picture();
  return {
    /** One mask a grid; null where any LED of it is unknown. */
    rows: lit.map((row, grid) => (known[grid] === -1 ? row : null)),
    lit,
    known,
    /** The rules that a look would now observe. */
    observed: model.chip.rules.idsIn(rules),
    /** ACK slots and bytes read, with ? for what is not promised, and /MASK after a byte that is partly promised. */
    words: prediction.words
      .map(({ value, mask }) => {
        if (mask === 0) return '?';
        if (mask === 1) return value ? 'A' : 'N';
        return formatToken(value) + (mask === 0xff ? '' : `/${formatToken(mask)}`);
      })
      .join(' '),
    expected: prediction.words,
    ram: model.ram,
    on: model.on,
    brightness: model.brightness,
    lost: model.state.lost,
    points: [...prediction.points],
    faults,
  };
}

/** The value that a spec gives each brightness code. */
export function levels(chip: string): Record<string, number> {
  return Object.assign({}, ...loadSpec(chip)['x-brightness'].bands.map(({ values }) => values));
}
