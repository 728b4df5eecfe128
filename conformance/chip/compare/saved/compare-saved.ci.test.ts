import { expect, it } from 'vitest';
import { builtinSpec } from '../../../../spec/builtin.ts';
import { effort } from '../../../../spec/testing/effort.ts';
import { listReadings } from '../../../emulator/index.ts';
import { tampered } from '../../testing/devices.ts';
import { compareSpec } from '../compare.ts';
import { compareSaved } from './compare-saved.ts';
import { goldenText, parseGolden } from './golden-file.ts';
import { recordGolden } from './record-golden.ts';

/** Saves a golden sample, and gives the function that compares a part with the file. */
async function saved(id: string, dut) {
  const spec = builtinSpec(id);
  const { golden } = await recordGolden(spec, { dut, seed: 1, level: 'quick' });
  const file = parseGolden(goldenText(golden), 'golden.json', spec);
  return (candidate) => compareSaved(spec, file, { dut: candidate, seed: 5 });
}

it.each(effort(['vk1q60'], ['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60']))(
  '%s: each other reading gets the verdict of a live comparison, and passes against its own file',
  async (id) => {
    const compare = await saved(id, 'emulator');
    const readings = listReadings(id).flatMap(({ point, readings }) =>
      readings.slice(1).map((each) => `${point}=${each}`),
    );
    for (const reading of effort(['read.aliases=reads'], readings)) {
      const dut = `emulator:${reading}`;
      const live = await compareSpec(builtinSpec(id), {
        dut,
        against: 'emulator',
        seed: 5,
        level: 'quick',
        bail: true,
      });
      expect((await compare(dut)).verdict, reading).toBe(live.verdict);
      expect((await (await saved(id, dut))(dut)).findings, reading).toEqual([]);
    }
  },
);

it('sets no standard where the golden sample disagreed with itself', async () => {
  const noisy = 'emulator:burst.past-end=hostile';
  const compare = await saved('vk1624', noisy);
  for (const dut of ['emulator', noisy]) expect((await compare(dut)).findings).toEqual([]);
});

it("names the golden sample's own fault, and passes a part that shares it", async () => {
  const faulty = 'emulator:fault=mode-keeps-on';
  const compare = await saved('vk1624', faulty);
  expect((await compare('emulator')).findings[0]).toMatchObject({ severity: 'error', golden: true });
  expect(await compare(faulty)).toMatchObject({
    verdict: 'pass',
    caveats: expect.arrayContaining([expect.stringMatching(/^Both samples/)]),
  });
});

it('only warns of two levels that are both within tolerance', async () => {
  const record = await (await saved('vk16d32aq', 'emulator:variant=current-low'))('emulator:variant=current-high');
  expect([record.verdict, record.findings[0].severity]).toEqual(['pass', 'warning']);
});

it('passes nothing that the candidate could not be sent', async () => {
  const compare = await saved('vk1624', 'emulator');
  const able = (...can: string[]) => compare(tampered('emulator', { info: { can } }));
  expect(await able('look', 'duty', 'bits')).toMatchObject({
    verdict: 'error',
    error: { message: expect.stringContaining('power-cycled') },
  });
  expect(await able('power', 'look', 'duty')).toMatchObject({
    complete: false,
    caveats: expect.arrayContaining([expect.stringContaining('could not be sent')]),
  });
});

it('says what a real golden sample was spared', async () => {
  const compare = await saved('vk1624', tampered('emulator', { info: { transport: 'serial' } }));
  expect((await compare('emulator')).caveats).toContainEqual(
    expect.stringMatching(/without --risky, so .*command.test-mode/),
  );
});

it('saves nothing from a golden sample whose link is lost', async () => {
  await expect(saved('vk1624', tampered('emulator', { diesAfter: 200 }))).rejects.toThrow(
    'the golden sample: the device exited',
  );
});
