import { expect, it } from 'vitest';
import { parseStream } from '../../../spec/bus/parse.ts';
import { waveform } from './waveform.ts';

function lines(stream, bus) {
  const stretches = waveform(parseStream(stream), bus);
  const [clock, data, strobe] = ['clock', 'data', 'strobe'].map((line) => stretches.map((one) => one[line]).join(''));
  return { clock, data, strobe };
}

/** What a decoder would see: a bit at each rising edge, and S or P where the data moves while the clock is high. */
function decode({ clock, data }) {
  return [...clock]
    .map((level, at) => {
      if (level === '0' || at === 0) return '';
      if (clock[at - 1] === '0') return data[at];
      return data[at] === data[at - 1] || data[at - 1] === 'z' ? '' : data[at] === '0' ? 'S' : 'P';
    })
    .join('');
}

it('three wires: the low bit first, while STB is low', () => {
  const drawn = lines('[0x42 r]', { wires: 3, order: 'lsb', ack: false });
  expect(decode(drawn)).toBe('01000010zzzzzzzz');
  expect(drawn.strobe).toMatch(/^10+11$/);
  expect(decode(lines('[0x8F]', { wires: 3, order: 'lsb', ack: false }))).toBe('11110001');
});

it('two wires: START, the high bit first, an ACK slot, a repeated START and STOP', () => {
  const drawn = lines('[0x84 [0x4F r]', { wires: 2, order: 'msb', ack: true });
  expect(decode(drawn)).toBe('S 10000100 z 1S 01001111 z zzzzzzzz 1 0P'.replaceAll(' ', ''));
});
