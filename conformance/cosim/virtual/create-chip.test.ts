import { describe, expect, it } from 'vitest';
import { builtinIds } from '../../../spec/builtin.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import { BusHost, type PinChip } from '../../emulator/index.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { createPinChip, type PinChipOptions } from './create-chip.ts';

/** A copy is a user's own spec, which has no emulator. */
const ownChip = (id: string, options?: PinChipOptions) => createPinChip(structuredClone(loadSpec(id)), options);
const send = (chip: PinChip, text: string) =>
  parseStream(text).flatMap((request) => (request.kind === 'bus' ? new BusHost(chip).send(request.tokens) : []));

const WRITES = [
  ['vk1624', '[0x01] [0x40] [0xC0 0x06 0x11 0x5B] [0x8B]'],
  ['vk1629d', '[0x44] [0xC2 0x3F] [0x8F]'],
  ['vk16d32aq', '[0x86 0x00] [0x84 0x12 0x01] [0x84 0x00 0x06 0x5B] [0x85] [0x84 0x12 0x03]'],
  ['vk1q60', '[0x68] [0x6A 0x5B] [0x20 0x00] [0x49] [0x48 0x21]'],
  ['tm1637', '[0x40] [0xC0 0x06 0x5B] [0x8A]'],
  ['tm1640', '[0x40] [0xCE 0x06 0x5B] [0x8A]'],
];

describe('the model as a chip', () => {
  it.each(WRITES)('acknowledges and shows what the emulated %s does', (id, traffic) => {
    const [own, emulated] = [ownChip(id, { powerOnRam: [0x41] }), createPinChip(loadSpec(id), { powerOnRam: [0x41] })];
    expect(send(own, traffic)).toEqual(send(emulated, traffic));
    expect(own.look().lit).toEqual(emulated.look().lit);
    expect(own.look().lit).not.toEqual(ownChip(id).look().lit);
  });

  it.each(builtinIds().filter((id) => loadSpec(id)['x-keys']))('gives every key as the emulated %s does', (id) => {
    const { wires, order } = loadSpec(id)['x-bus'];
    const [on, read] =
      order === 'msb' ? ['[0x48 0x21]', '[0x4F r]'] : ['[0x8A]', wires === 3 ? '[0x42 r r r]' : '[0x42 r]'];
    const answers = (chip: PinChip) => {
      send(chip, on);
      return chip.keyNames.toSorted().map((key) => {
        chip.holdKeys([key]);
        chip.advance(200_000);
        return send(chip, read);
      });
    };
    expect(answers(ownChip(id))).toEqual(answers(createPinChip(loadSpec(id))));
  });

  it('takes another reading', () => {
    const chip = ownChip('vk1624', { readings: { 'burst.past-end': 'wraps' } });
    send(chip, '[0x40] [0xCD 0x00 0x3F] [0x8F]');
    expect(chip.look().lit[0]).toBe(0x3f);
  });

  it('withholds ACKs, and is deaf in its reset time', () => {
    expect(send(ownChip('vk1q60', { withholdAcksFrom: 2 }), '[0x68 0x00]')).toEqual(['A', 'N']);
    expect(send(ownChip('vk1q60', { powerOnNs: -59e6 }), '[0x68]')).toEqual(['N']);
    expect(send(ownChip('vk1q60', { powerOnNs: -60e6 }), '[0x68]')).toEqual(['A']);
  });

  it('answers to the end of a very long frame', () => {
    expect(new Set(send(ownChip('tm1637'), '[0xC0 0x00:300]'))).toEqual(new Set(['A']));
  });
});
