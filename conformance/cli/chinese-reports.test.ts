import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { builtinIds } from '../../spec/builtin.ts';
import { segcheck } from './testing/segcheck.ts';

const QUICK = ['--level', 'quick', '--seed', '1', '--no-failures'];

/** Runs of English words outside code and figures. A citation keeps its sheet's own heading. */
async function englishIn(args: string[]): Promise<string[]> {
  const { stdout } = await segcheck([...args, '--lang', 'zh', '--html', '-']);
  expect(stdout).toContain('数据手册');
  return stdout
    .replace(/<(style|code|pre|svg|title)[ >].*?<\/\1>/gs, '\n')
    .split(/<[^>]*>|\n/)
    .filter((text) => /(^|[ (，：])[A-Za-z][a-z]+[.:]? [a-z]{2,}( |$|[.,])/.test(text) && !/^VK\w+ Rev/.test(text));
}

it.each(builtinIds().filter((id) => /^(tm|ch)/.test(id)))(
  'a Chinese report on a good %s has no English',
  async (chip) => {
    expect(await englishIn(['check', chip, ...QUICK])).toEqual([]);
  },
);

it.each([
  'check vk1624 --dut emulator:fault=segments-swapped',
  'check vk1629d --dut emulator:fault=key-dead',
  'check vk16d32aq --dut emulator:fault=ack-first-only',
  'check vk1q60 --dut emulator:fault=level-flat',
  'certify vk1624 --dut emulator --dut emulator:burst.past-end=wraps',
  'compare vk1624 --dut emulator:burst.past-end=wraps --against emulator',
  'compare vk1q60 --dut emulator:keys.chord=combined-code --against emulator',
])('nor has one of %s', async (line) => {
  expect(await englishIn([...line.split(' '), ...QUICK])).toEqual([]);
});

it('nor has a list of regressions', async () => {
  const { path } = tempFolder();
  await segcheck(['check', 'vk1624', ...QUICK, '--json', path('old.json')]);
  const args = ['check', 'vk1624', ...QUICK, '--dut', 'emulator:fault=ghost', '--baseline', path('old.json')];
  expect(await englishIn(args)).toEqual([]);
});
