import { describe, expect, it } from 'vitest';
import { hostFor, judged } from '../testing/judged.ts';

const WRITE = '[0x40] [0xC0 0x06 0x00:11]';
const leanedOn = async (chip, input) => (await judged(chip, input)).leanedOn.map(({ point }) => point);

describe.each(['tm1618', 'tm1620'])('the mode of a %s at power-on', (chip) => {
  it('is relied on by a driver that lights the display and never sets it', async () => {
    for (const input of [`${WRITE} [0x8A]`, hostFor(chip).send(`${WRITE} [0x8A]`)]) {
      const record = await judged(chip, input);
      expect(record.leanedOn).toMatchObject([{ point: 'power.mode', reading: 'most-grids', first: { frame: 2 } }]);
      expect(record.caveats.join()).toContain('follows the first reading: power.mode (most-grids)');
      expect(record.verdict).toBe('pass');
    }
  });

  it.each([`[0x00] ${WRITE} [0x8A]`, `${WRITE} [0x8A] [0x02] [0x8A]`, `${WRITE} [0x80]`])(
    'does not matter to %s',
    async (stream) => {
      expect(await leanedOn(chip, stream)).not.toContain('power.mode');
    },
  );

  it('matters again after a loss of power', async () => {
    expect(await leanedOn(chip, `[0x00] ${WRITE} [0x8A]; power; ${WRITE} [0x8A]`)).toContain('power.mode');
  });
});

it('is not relied on where the sheet states it', async () => {
  expect(await leanedOn('tm1628', `${WRITE} [0x8A]`)).not.toContain('power.mode');
});
