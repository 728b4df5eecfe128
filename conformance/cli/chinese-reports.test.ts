import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { finishRecord, reopenRecord } from '../../reports/record/draft.ts';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { builtinIds } from '../../spec/builtin.ts';
import { effort } from '../../spec/testing/effort.ts';
import { packageFile } from '../node/package-file.ts';
import { segcheck } from './testing/segcheck.ts';

const QUICK = '--level quick --seed 1 --no-failures';
const firmware = (name: string) => packageFile('examples/firmware', name);
const stored = (name: string) =>
  JSON.parse(readFileSync(packageFile('reports/testing/format-1', `${name}.json`), 'utf8'));

async function recordsOf(line: string, ...more: string[]) {
  return [JSON.parse((await segcheck([...line.split(' '), ...more, '--json', '-'])).stdout)].flat();
}

async function chineseReport(records, ...options: string[]): Promise<string> {
  const file = tempFolder().save('records.json', records);
  const { stdout } = await segcheck(['report', file, ...options, '--lang', 'zh', '--html', '-']);
  expect(stdout).toContain('<html lang="zh-CN">');
  return stdout;
}

/** Runs of English words outside code and figures. A citation keeps its sheet's own heading. */
function englishIn(html: string): string[] {
  return html
    .replace(/<(style|code|pre|svg|title)[ >].*?<\/\1>/gs, '\n')
    .split(/<[^>]*>|\n/)
    .filter(
      (text) => /(^|[ (，：])[A-Za-z][a-z]+[.:]? [a-z]{2,}( |$|[.,])/.test(text) && !/^(VK|TM|CH|PT)\w+ /.test(text),
    );
}

/** The record as a release would write it in which every template had other English. */
function reworded(record) {
  const reword = (_, value) =>
    value?.id && value.text && value.id !== 'verbatim' ? { ...value, text: `Other words for ${value.text}~` } : value;
  return finishRecord(JSON.parse(JSON.stringify(reopenRecord(record)), reword));
}

async function expectChinese(records, ...options: string[]): Promise<void> {
  expect(JSON.stringify(records.map(reopenRecord))).not.toContain('"unidentified"');
  expect(englishIn(await chineseReport(records.map(reworded), ...options))).toEqual([]);
}

describe('a Chinese report has no English, however the English is worded', () => {
  it.each([
    ...effort([], ['vk1624 --dut emulator:fault=segments-swapped', ...builtinIds()]).map((line) => `check ${line}`),
    'check vk1629d --dut emulator:fault=key-dead',
    'check vk16d32aq --dut emulator:fault=ack-first-only',
    'check vk1q60 --dut emulator:fault=level-flat',
    'certify vk1624 --dut emulator --dut emulator:burst.past-end=wraps',
    'compare vk1q60 --dut emulator:keys.chord=combined-code --against emulator',
  ])('%s', async (line) => {
    await expectChinese(await recordsOf(`${line} ${QUICK}`));
  });

  it.each([
    ['vk1624 --dut emulator:fault=mode-keeps-on', '[0x03] [0x40] [0xC0 0x01] [0x88] [0x00]; look'],
    ['vk1624', '[0x40]'],
  ])('replay %s %s', async (line, stream) => {
    await expectChinese(await recordsOf(`replay ${line}`, stream));
  });

  it.each([
    [
      'vk1624 --expect 1234',
      '[0x8F] [0x42] [0x48] [0xCE 0x01] [0x44] [0xC0 0x01 0x02] [0x40] [0xCC 0xFF 0xFF 0x03] [0x88 0x00]',
    ],
    ['vk1629d --wiring common-anode', '[0x40] [0xC0 0x3F] [0x42 r r r r r] [0xD0] [0x88]'],
    ['vk1q60', '[0x48 0x11] [0x68 0x3F 0x06] [0x4A 0x01] [0x4F r] [0x78 0x00]'],
    ['vk1640', '[0x40] [0xC0 0x3F] [0x88]'],
  ])('trace %s', async (line, stream) => {
    const [record] = await recordsOf(`trace ${line}`, tempFolder().save('driver.stream', stream));
    expect(record.findings.length).toBeGreaterThan(0);
    await expectChinese([record]);
  });

  it.each([
    ['tm1637 --withhold-ack 3', 'tm1637-buggy.hex'],
    ['vk1624 --portability', 'vk1624-buggy.hex'],
    ['vk1629d --expect 9999', 'vk1629d-buggy.hex'],
    ['vk1q60 --rise-time 20us --power-on 0', 'vk1q60-buggy.hex'],
    ['vk1q60', 'vk1624.hex'],
  ])('firmware %s %s', async (line, file) => {
    await expectChinese(await recordsOf(`firmware ${line} --limit 150ms`, firmware(file)));
  });

  it('with a waiver, and with a baseline that has ids or has none', async () => {
    const { save } = tempFolder();
    const records = await recordsOf(`check vk1624 --dut emulator:fault=mode-keeps-on ${QUICK}`);
    const [{ rule, signature }] = records[0].findings;
    const waivers = save('waivers.json', { format: 1, waivers: [{ rule, signature, reason: '已知' }] });
    await expectChinese(
      records,
      '--waivers',
      waivers,
      '--baseline',
      save('old.json', [stored('check'), stored('trace')]),
    );
    const html = await chineseReport(stored('check'), '--baseline', save('new.json', records.map(reworded)));
    expect([html.includes('已修复'), englishIn(html)]).toEqual([true, []]);
  });
});

it.each(['check', 'certify', 'trace', 'firmware'])(
  'a stored %s record with no ids renders in Chinese',
  async (name) => {
    expect(englishIn(await chineseReport(stored(name)))).toEqual([]);
  },
);

it.each([[7], [[null, 'text', {}]], [{ length: 1 }]])(
  'a record whose messages are %j still renders',
  async (messages) => {
    expect(await chineseReport({ ...stored('trace'), messages })).toContain('frame.too-long');
  },
);
