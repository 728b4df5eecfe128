import { describe, expect, it } from 'vitest';
import { builtinSpec } from '../../../spec/builtin.ts';
import { segcheck } from '../../cli/testing/segcheck.ts';
import { verilogValue } from './design.ts';
import { TopPorts } from './ports.ts';

const BUS = ['clk', 'data_in'].map((name) => ({ name, direction: 'input', width: 1 }));
const portsOf = (chip, ...others) =>
  new TopPorts(builtinSpec(chip), 'mine', [
    ...BUS,
    ...others.map(([name, direction, width = 1]) => ({ name, direction, width })),
  ]);

describe('the ports of a top module', () => {
  it('decide what can be tested', () => {
    const leds = [
      ['seg_on', 'output', 8],
      ['grid_on', 'output', 12],
      ['debug', 'output', 99],
    ];
    expect(portsOf('vk1q60', ...leds, ['keys', 'input', 128]).capabilities).toEqual([
      'look',
      'duty',
      'bits',
      'no-acks',
    ]);
    expect(portsOf('vk16d32aq', ...leds, ['data_low', 'output'], ['seg_ua', 'output', 20]).capabilities).toEqual([
      'look',
      'current',
      'bits',
    ]);
  });

  it.each([
    ['vk1q60', ['resetn', 'input'], /resetn, which nothing would drive.*reset_n/],
    ['vk1q60', ['data_low', 'inout'], /data_low as an inout, and it must be an output/],
    ['vk1q60', ['tick', 'input', 2], /2 bits in tick/],
    ['vk1624', ['tick', 'input'], /lacks stb/],
    ['vk1q60', ['seg_on', 'output', 7], /7 bits in seg_on, and a VK1Q60 needs 8, the highest for DP/],
    ['tm1637', ['grid_on', 'output', 1], /1 bit in grid_on, and a TM1637 needs 6/],
    ['tm1637', ['keys', 'input', 16], /16 bits in keys, and a TM1637 needs 59, the highest for KS8\+K2/],
  ])('of a %s cannot have %j', (chip, port, message) => {
    expect(() => portsOf(chip, port)).toThrow(message);
  });
});

it('takes a parameter that is no number for a string', () => {
  expect(['12', "8'hF_F", '1.5', 'slow', '"7"', '1); x(', 'a"b'].map(verilogValue)).toEqual([
    '12',
    "8'hF_F",
    '1.5',
    '"slow"',
    '"7"',
    '"1); x("',
    '"a\\"b"',
  ]);
});

it.each([
  ['check vk1624 chip.v', 'name the top module'],
  ['check chip.v --top chip', 'name the chip first'],
  ['check vk1624 --top chip', 'give the Verilog files'],
  ['check vk1624 chip.v --top chip.v', 'not of its file'],
  ['check vk1624 missing.v --top chip', 'cannot read "missing.v"'],
  ['check vk1624 chip.v --top chip --dut exec:true', 'either --dut'],
  ['check vk1624 chip.v --top chip --param 4', 'NAME=VALUE'],
  ['check vk1624 chip.v --top chip --tick fast', 'Give a frequency'],
  ['replay vk1624 look look', 'too many arguments'],
  ['replay vk1624 look --vcd a.vcd', '--vcd goes with'],
  ['replay vk1624 look chip.v --top chip --vcd chip.v', 'would overwrite'],
])('refuses %s', async (line, words) => {
  expect(await segcheck(line.split(' '))).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
});
