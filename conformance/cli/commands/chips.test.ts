import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { segcheck } from '../testing/segcheck.ts';

it('lists every chip, and marks the provisional ones', async () => {
  const { code, stdout } = await segcheck(['chips']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^vk1624 +14 x 4 to 11 x 7 +none +3-wire, LSB first$/m);
  expect(stdout).toMatch(/^tm1640 +8 x 16 +none +2-wire, LSB first, no ACK slot$/m);
  expect(stdout).toMatch(/^vk1628 .* 10 x 2 .* provisional, from tm1628; also vk1628a$/m);
});

it('writes JSON to standard output or to a file', async () => {
  const { stdout } = await segcheck(['chips', '--json']);
  expect(JSON.parse(stdout)).toContainEqual(
    expect.objectContaining({ id: 'vk1650', provisional: true, keys: '7 x 4' }),
  );
  expect((await segcheck(['chips', '--json', '-'])).stdout).toBe(stdout);
  const file = tempFolder().path('chips.json');
  await segcheck(['chips', '--json', file]);
  expect(readFileSync(file, 'utf8')).toBe(stdout);
});
