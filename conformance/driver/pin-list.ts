import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { plainPunctuation } from '../../spec/base/punctuation.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { LineName } from '../monitor/lines.ts';

const SYNONYMS = { CLK: 'CLK', SCL: 'CLK', DIO: 'DIO', SDA: 'DIO', DAT: 'DIO', DIN: 'DIO', STB: 'STB' } as const;

export type PinList = Partial<Record<LineName, string>>;

/** Reads the value of `--pins`, such as `CLK=D0,DIO=D1,STB=D2`. It need not name every line. */
export function parsePinList(spec: ChipSpec, text: string): PinList {
  const { wires, pins: own } = spec['x-bus'];
  const ownNames = { [own.clock]: 'CLK', [own.data]: 'DIO', [own.strobe ?? 'STB']: 'STB' } as const;
  const synonyms: Record<string, LineName> = { ...SYNONYMS, ...ownNames };
  const pins: PinList = {};
  for (const entry of text.split(/[,，](?=[^,，]*[=＝])|[,，]\s*$/).filter(Boolean)) {
    const [, name = '', pin] = /^\s*([\p{L}\p{N}_]+)\s*[=＝]\s*(.*\S)\s*$/u.exec(entry) ?? [];
    const line = synonyms[plainPunctuation(name).toUpperCase()];
    if (line === undefined || pin === undefined) {
      const example = wires === 3 ? 'CLK=D0,DIO=D1,STB=D2' : 'CLK=D0,DIO=D1';
      throw new InputError(`--pins: cannot read "${printable(entry, 40)}". Write it as ${example}.`);
    }
    if (line === 'STB' && wires === 2) throw new InputError(`--pins: the ${spec.title} has no STB line.`);
    if (pins[line] !== undefined) throw new InputError(`--pins names ${line} twice.`);
    pins[line] = pin;
  }
  return pins;
}
