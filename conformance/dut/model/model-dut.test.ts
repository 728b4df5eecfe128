import { expect, it } from 'vitest';
import { builtinSpec } from '../../../spec/builtin.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import { ModelDut } from './model-dut.ts';

const device = () => new ModelDut(builtinSpec('vk1q60'), { seed: 1 });

it.each([
  '[0x48 0x01] [0x68 0x5A]; look; keys KS1+GRID1; wait 200000; [0x4F r]',
  '[0x48 0x01] [0x68; wait 1000; 0x5A]; look',
  '[0x48 0x01]; keys KS1+GRID1; wait 200000; [0x4F; wait 1000; r]',
])('answers %s request by request as it does in one batch', async (text) => {
  const [stream, served] = [parseStream(text), device()];
  expect(stream.map((request) => served.answer(request))).toEqual(await device().run(stream));
});

it('is left as it was by a preview', async () => {
  const previewed = device();
  expect(previewed.preview(parseStream('[0x48 0x01] [0x68 0x5A]; look')).pictures[0].lit[0]).toBe(0x5a);
  expect(await previewed.run(parseStream('look'))).toEqual(await device().run(parseStream('look')));
});
