import { describe, expect, it } from 'vitest';
import { vcdOf } from '../../testing/capture-files.ts';
import { framesOf, hostFor, judged } from '../../testing/judged.ts';
import { TimedHost } from '../../testing/timed-host.ts';

const TRAFFIC = { vk1629d: '[0x40] [0xC0 0x06 0x00 0x5B] [0x82]', vk1q60: '[0x68 0x06] [0x6A 0x5B] [0x48 0x20]' };
const three = hostFor('vk1629d').send(TRAFFIC.vk1629d);
const two = hostFor('vk1q60').send(TRAFFIC.vk1q60);

/** Each channel is a bit of the bus, or a function of the edge's number. */
function rewired({ edges, timeNs }, sources, names = sources.map((_, at) => `D${at}`)) {
  const bitOf = (source, levels, at) => (typeof source === 'number' ? (levels >> source) & 1 : source(at) & 1);
  const moved = edges.map(([ns, levels], at) => [
    ns,
    sources.reduce((all, source, bit) => all | (bitOf(source, levels, at) << bit), 0),
  ]);
  return vcdOf({ edges: moved, timeNs }, names);
}

describe('channels', () => {
  it.each([[['tm_clk', 'tm_dio', 'tm_stb']], [['CH2 SCK', 'CH1 MOSI', 'CH3 CS#']], [['ledClock', 'ledData', 'nCS']]])(
    'are found by the names %s',
    async (names) => {
      const { source, caveats } = await judged('vk1629d', vcdOf(three, names));
      expect([Object.values(source.pins), caveats]).toEqual([names, []]);
    },
  );

  it.each([
    [0, 1, 2],
    [0, 2, 1],
    [1, 0, 2],
    [1, 2, 0],
    [2, 0, 1],
    [2, 1, 0],
  ])('are found from their behaviour among others, in the order %i %i %i', async (...order) => {
    const others = [() => 1, (at) => at >> 1, (at) => Math.floor(at / 13)];
    const { source } = await judged('vk1629d', rewired(three, [...order, ...others]));
    expect(Object.values(source.pins)).toEqual([0, 1, 2].map((line) => `D${order.indexOf(line)}`));
    const lines = order.filter((line) => line < 2);
    expect(framesOf(await judged('vk1q60', rewired(two, [...others, ...lines])))).toEqual(['68 06', '6A 5B', '48 20']);
  });

  it.each([
    ['vk1629d', '[0x42 r:3 0x7F.7]', [2, 0, 1]],
    ['vk1q60', '[0x68 0x06 0x00.2]', [1, 0]],
  ])('are found for a %s driver that miscounts its clocks', async (chip, frame, order) => {
    const host = hostFor(chip).send(`${TRAFFIC[chip]} ${frame.repeat(10)}`);
    const record = await judged(chip, rewired(host, [...order, (at) => Math.floor(at / 13)]));
    expect([record.source.pins.CLK, record.source.pins.DIO]).toEqual(['D1', `D${order.indexOf(1)}`]);
    expect(record.findings.map(({ rule }) => rule)).toContain('frame.cut-byte');
  });

  it("tell the bus clock from a simulator's own, and take either copy of a wire", async () => {
    const { source } = await judged('vk1q60', rewired(two, [(at) => at, 0, 1, 1], ['clk', 'bus_clk', 'sda', 'sda_o']));
    expect(source.pins).toEqual({ CLK: 'bus_clk', DIO: 'sda' });
  });

  it('are asked for when two buses fit', async () => {
    const other = hostFor('vk1q60').send(TRAFFIC.vk1q60.replace('0x06', '0x3F'));
    const later = other.edges.map(([ns, levels]) => [ns + two.timeNs, 3 | (levels << 2)]);
    const file = vcdOf(
      { edges: [...two.edges.map(([ns, levels]) => [ns, levels | 12]), ...later], timeNs: 2 * two.timeNs },
      ['0', '1', '2', '3'],
    );
    await expect(judged('vk1q60', file)).rejects.toThrow(
      /It has 0, 1, 2, 3[\s\S]*--pins CLK=0,DIO=1\n {2}--pins CLK=2,DIO=3/,
    );
    expect(framesOf(await judged('vk1q60', file, { pins: { CLK: 'D2' } }))[0]).toBe('68 3F');
  });

  it('are not asked for when none of them moves', async () => {
    const record = await judged('vk1q60', rewired(two, [() => 1, () => 0, (at) => Number(at > 9)]));
    expect(record).toMatchObject({ verdict: 'error', frames: [], source: { durationNs: two.timeNs } });
  });

  it('are named by path or by number where a name repeats', async () => {
    const file = vcdOf(two, ['x', 'x']);
    await expect(judged('vk1q60', file, { pins: { CLK: 'x' } })).rejects.toThrow('Use one of #0, #1');
    expect(framesOf(await judged('vk1q60', file, { pins: { CLK: '#0', DIO: '#1' } }))).toHaveLength(3);
    expect(framesOf(await judged('vk1q60', two, { pins: { CLK: 'bus.clk' } }))).toHaveLength(3);
  });

  it('must exist, and differ', async () => {
    await expect(judged('vk1q60', two, { pins: { CLK: 'D7' } })).rejects.toThrow('no channel "D7". It has CLK, DIO.');
    await expect(judged('vk1q60', two, { pins: { CLK: 'DIO', DIO: 'dio' } })).rejects.toThrow('to two lines');
  });
});

describe('a better fit', () => {
  const hintOf = async (chip, input) =>
    (await judged(chip, input)).caveats.filter((caveat) => caveat.includes(' fits ')).join();

  it('is named for the other bit order', async () => {
    const host = new TimedHost({ wires: 3, order: 'msb', ack: false }).send('[0x40] [0xC0 0x06 0x00] [0x8F]');
    expect(await hintOf('vk1629d', host)).toContain('sent most significant bit first');
  });

  it('is named for swapped labels', async () => {
    expect(await hintOf('vk1q60', vcdOf(two, ['SDA', 'SCL']))).toContain('--pins CLK=SDA,DIO=SCL');
  });

  it('leaves no verdict when swapped labels would give a pass', async () => {
    const host = hostFor('vk1624').send(`[0x03] [0x40] [0xC0 ${'0x55 0x01 '.repeat(3)}] [0x8A]`);
    const { verdict, findings, error } = await judged('vk1624', vcdOf(host, ['DIO', 'CLK', 'STB']));
    expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect([verdict, error.message]).toEqual(['error', expect.stringContaining('crossed')]);
  });

  it('is named for another chip', async () => {
    expect(await hintOf('vk16d32aq', two)).toContain('VK1Q60');
    expect(await hintOf('vk1624', '[0x40] [0xC0 0x00:16] [0x8F]')).toContain('VK1629D');
    await expect(judged('vk1624', vcdOf(two, ['SCL', 'SDA']))).rejects.toThrow(/--pins CLK=NAME[\s\S]*VK1Q60/);
  });

  it('is not named for a mere fault', async () => {
    expect(await hintOf('vk1629d', hostFor('vk1629d').send(`${TRAFFIC.vk1629d} [0x48]`))).toBe('');
  });
});
