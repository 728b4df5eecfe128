import { expect, it } from 'vitest';
import { hostFor, judged } from '../../driver/testing/judged.ts';
import { headingUnit } from './heading-unit.ts';

it.each([
  [1e9, ['Time [s]', 'Time(s)', 't/s', 'TimeSec', 'seconds since 1970', 'Время, с', '时间（秒）']],
  [1e6, ['time_ms', 'TimeMS', 'Time in milli-seconds', 'uptimeMillis', '时间/毫秒']],
  [1e3, ['TimestampUs', 'TIMESTAMPUS', 'time_uS', 'Time [µ s]', 'Time1 [us]', 't0_us', '时间微秒', 'Time（ｕｓ）']],
  [
    100,
    ['Time [100ns]', 'Time100ns', 'time_100_ns', 'Time (x100 ns)', 'Zeit [0,1 us]', 'Time [1e-7 s]', '时间(100纳秒)'],
  ],
  [62.5, ['Ticks (62.5 ns)', 'Time [1/16 us]', 'Cycles @ 16 MHz']],
  [
    undefined,
    ['Time', 'Times', 'Timestamps', 'Sample(s)', 'Time [?s]', 'Time [\uFFFDs]', 'Time [us/10]', 'Time [s] x 1e6'],
  ],
  [
    undefined,
    [
      'Time [10^-6 s]',
      'tenths of seconds',
      'Time [ms] us',
      'Time 2 us',
      'Time [1,000 ns]',
      '时间(百微秒)',
      'Time [min]',
    ],
  ],
])('finds %s ns in %j', (unitNs, headings) => {
  for (const heading of headings) expect(headingUnit(heading), heading).toBe(unitNs);
});

const host = hostFor('vk1624', { low: 1000, setup: 500 }).send('[0x40] [0xC0 0x06] [0x8F]');
const rows = (unitNs) =>
  host.edges.map(([ns, levels]) => `${ns / unitNs},${levels & 1},${(levels >> 1) & 1},${levels >> 2}\n`).join('');
const clockLow = async (file, options?) =>
  (await judged('vk1624', file, options)).timing.find(({ rule }) => rule === 'timing.clock-low');
const MICROSECONDS_IN_GBK = Buffer.from('cab1bce4a3a8cea2c3eba3a9', 'hex');

it.each([
  ['GBK', Buffer.concat([MICROSECONDS_IN_GBK, Buffer.from(`,CLK,DIO,STB\n${rows(1e3)}`)])],
  ['Windows-1252', Buffer.from(`Time [µs],CLK,DIO,STB\n${rows(1e3)}`, 'latin1')],
  ['UTF-16BE with no mark', Buffer.from(`Time [µs],CLK,DIO,STB\n${rows(1e3)}`, 'utf16le').swap16()],
  ['full-width commas', `Time【us】，CLK，DIO，STB\n${rows(1e3).replaceAll(',', '，')}`],
  ['a row of units', `Duration (s),2,,\nTime,CLK,DIO,STB\n100 ns,,,\n${rows(100)}`],
  ['a rate with its unit in the next cell', `Sample rate,2,MHz\nSample,CLK,DIO,STB\n${rows(500)}`],
])('reads the times of a table with %s', async (_, file) => {
  expect(await clockLow(file)).toMatchObject({ worstNs: 1000 });
});

it.each([
  ['decimals and no unit', `Time,CLK,DIO,STB\n${rows(1e3)}`, {}],
  ['those, and a sample rate', `Time,CLK,DIO,STB\n${rows(1e3)}`, { sampleRateHz: 2e6 }],
  ['a unit only in its title', `Run of 5 s,,,\nTime,CLK,DIO,STB\n${rows(1)}`, {}],
  ['a rate in digit groups', `Sample rate: 2,000,000\nSample,CLK,DIO,STB\n${rows(500)}`, {}],
])('leaves timing untested in a table with %s', async (_, file, options) => {
  expect(await clockLow(file, options)).toMatchObject({ outcome: 'untested' });
});
