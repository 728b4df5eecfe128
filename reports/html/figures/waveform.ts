import { formatRequest, formatToken } from '../../../spec/bus/format.ts';
import type { Stream, Token } from '../../../spec/bus/stream.ts';
import type { SpecSummary } from '../../record/base-record.ts';

type Bus = SpecSummary['bus'];

/** A stretch of the bus. Each line has one character for each half clock: 0, 1, or z while the chip drives it. */
export interface Stretch {
  readonly label: string;
  readonly clock: string;
  readonly data: string;
  readonly strobe: string;
  /** The index of its request in the stream. */
  readonly request: number;
  /** A request that leaves the bus alone, such as `look`. */
  readonly idle: boolean;
}

const LONGEST_IDLE_LABEL = 36;

/** The levels that a stream puts on the wires. */
export function waveform(stream: Stream, bus: Bus): Stretch[] {
  const stretches: Stretch[] = [];
  let selected = false;
  let resting = '1';
  stream.forEach((step, request) => {
    const add = (label: string, clock: string, data: string): void => {
      const strobe = label === '[' ? '100' : label === ']' ? '011' : (selected ? '0' : '1').repeat(clock.length);
      stretches.push({ label, clock, data, strobe, request, idle: step.kind !== 'bus' });
      resting = data.at(-1) === '0' ? '0' : '1';
    };
    if (step.kind !== 'bus') {
      const label = formatRequest(step).slice(0, LONGEST_IDLE_LABEL);
      const length = Math.ceil(label.length * 1.1) + 3;
      add(label, (bus.wires === 2 && selected ? '0' : '1').repeat(length), resting.repeat(length));
      return;
    }
    step.tokens.forEach((token, at) => {
      if (token !== '[' && token !== ']') {
        const bits = bitsOf(token, bus, step.tokens[at + 1] === 'r');
        add(formatToken(token), '01'.repeat(bits.length), bits.replace(/./g, '$&$&'));
        return;
      }
      if (bus.wires === 3) add(token, '111', resting.repeat(3));
      else if (token === ']') add('P', '0111', '0011');
      else if (selected) add('Sr', '01111', '11100');
      else add('S', '111', '100');
      selected = token === '[';
    });
  });
  return stretches;
}

function bitsOf(token: Exclude<Token, '[' | ']'>, { order, ack }: Bus, readsOn: boolean): string {
  if (token === 'r') return 'z'.repeat(8) + (ack ? (readsOn ? '0' : '1') : '');
  const [value, count] = typeof token === 'number' ? [token, 8] : [token.value, token.bits];
  const msbFirst = [...value.toString(2).padStart(count, '0')];
  return (order === 'msb' ? msbFirst : msbFirst.reverse()).join('') + (ack && count === 8 ? 'z' : '');
}
