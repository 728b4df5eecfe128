import { PassThrough } from 'node:stream';
import { expect, it } from 'vitest';
import { IdReader } from './id-reader.ts';

function open(isTTY: boolean, signal = new AbortController().signal) {
  const [input, output] = [Object.assign(new PassThrough(), { isTTY }), new PassThrough({ encoding: 'utf8' })];
  return { input, shown: () => output.read(), ids: new IdReader(input, output, signal) };
}

async function idsIn(text: string | Buffer): Promise<string[]> {
  const { input, ids } = open(false);
  input.end(text);
  const all = [];
  for (let id = await ids.next(); id !== undefined; id = await ids.next()) all.push(id);
  return all;
}

it('takes one id a line, however a scanner ends and pads it', async () => {
  const text = '\ufeffA\r\n\r\n  B 1 \t\n\x02C\x03\r\u3000样品\n \ne\u0301\n../x';
  expect(await idsIn(text)).toEqual(['A', 'B 1', 'C', '样品', 'é', '../x']);
});

it.each([
  [Buffer.from([0x41, 0x0a, 0xd1, 0xf9, 0x0a]), 'line 2: it is not UTF-8'],
  [Buffer.from('A1\n', 'utf16le'), 'line 1: it is not UTF-8'],
  [`\n\n${'x'.repeat(201)}`, 'line 3: it has over 200 characters'],
])('stops a pipe at a line that is no id', async (text, message) => {
  await expect(idsIn(text)).rejects.toThrow(message);
});

it('asks a person again, and drops what was scanned during a test', async () => {
  const { input, ids, shown } = open(true);
  input.write(`${'x'.repeat(201)}\nA\nearly\n`);
  expect(await ids.next()).toBe('A');
  ids.dropTypedAhead();
  input.write('B\n');
  expect(await ids.next()).toBe('B');
  expect(shown()).toMatch(/That is no id[\s\S]*Ignored, as it came during a test: early/);
  ids.close();
});

it('stops waiting at Ctrl-C', async () => {
  const interruption = new AbortController();
  const next = open(true, interruption.signal).ids.next();
  interruption.abort();
  expect(await next).toBeUndefined();
});
