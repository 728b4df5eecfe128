// Runs the built command, which takes `trace` from the bundle, against the source.
import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { csvOf, dsviewOf, sigrokOf, vcdOf } from '../driver/testing/capture-files.ts';
import { hostFor } from '../driver/testing/judged.ts';
import { packageFile } from '../node/package-file.ts';
import { segcheck } from './testing/segcheck.ts';

const MAIN = 'dist/conformance/cli/main.js';
const BUGGY = packageFile('examples/captures/vk1624-buggy.vcd');
const NAMES = ['D0', 'D1', 'D2'];
const host = hostFor('vk1624').send('[0x40] [0xC0 0x06 0x00:13] [0x8A]');

function run(program, args, input = '') {
  const { status, stdout, stderr } = spawnSync(program, args, { input, encoding: 'utf8' });
  return { code: status, stdout, stderr };
}

/** Without what tells one run from the next. */
const undated = (result) =>
  JSON.stringify(result).replace(/\d{4}-\d\d-\d\d[T ][\d:.]+|\b[0-9a-f]{12,64}\b|time=\\"[\d.]+/g, '');

it.each([
  [1, 'vk1624', BUGGY, '--frames'],
  [1, 'vk1624', BUGGY, '--json', '-'],
  [1, 'vk1624', BUGGY, '--junit', '-'],
  [1, 'vk1624', BUGGY, '--html', '-', '--lang', 'zh'],
  [1, 'vk1624', BUGGY, '--markdown', '-'],
  [1, 'vk1624', BUGGY, '--waivers', packageFile('reports/testing/format-1/waivers.json')],
  [1, 'vk1624', BUGGY, '--wiring', packageFile('examples/captures/reversed-digits.json')],
  [1, packageFile('spec/chips/vk1624.json'), BUGGY],
  [2, 'vk1642', BUGGY],
  [2, 'vk1624', BUGGY, '--baseline', BUGGY],
  [2, 'vk1624', BUGGY, '--pins', 'CLK=nothing'],
  [2, 'vk1624', BUGGY, '--expcet', '1'],
  [0, '--help'],
])('answers as the source does (%#)', async (code, ...args) => {
  const built = run(process.execPath, [packageFile(MAIN), 'trace', ...args]);
  expect(built.code, built.stderr).toBe(code);
  expect(undated(built)).toBe(undated(await segcheck(['trace', ...args])));
});

it.each([
  ['.sr', sigrokOf(host, NAMES, 250)],
  ['.dsl', dsviewOf(host, NAMES, 250)],
  ['gzipped VCD', gzipSync(vcdOf(host, NAMES))],
  ['CSV with a Chinese heading', csvOf(host, ['时钟', '数据', '片选']).replace('Time [s]', '时间')],
  ['stream', '[0x40] [0xC0 0x06 0x00:13] [0x8A]'],
])('reads a %s from standard input', async (_, stdin) => {
  const args = ['trace', 'vk1624', '-', '--expect', '1'];
  expect(run(process.execPath, [packageFile(MAIN), ...args], stdin)).toEqual({
    ...(await segcheck(args, { stdin })),
    code: 0,
  });
});

it('writes a record, and takes it for a baseline', () => {
  const trace = (...options) => run(process.execPath, [packageFile(MAIN), 'trace', 'vk1624', BUGGY, ...options]).code;
  const record = tempFolder().path('record.json');
  expect([trace('--json', record), trace('--baseline', record)]).toEqual([1, 0]);
});
