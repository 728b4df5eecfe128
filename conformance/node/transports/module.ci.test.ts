import { describe, expect, it, onTestFinished } from 'vitest';
import { parseStream } from '../../../spec/bus/parse.ts';
import { VK1Q60 } from '../../dut/testing/profiles.ts';
import { scratch } from '../../dut/testing/scratch.ts';
import { createDut } from '../create-dut.ts';

const BUS = 'start() {}, stop() {}, write: () => true';

async function opened(source, name = 'device.mjs') {
  const dut = createDut(`module:${scratch({ [name]: source })(name)}`);
  onTestFinished(() => dut.close());
  await dut.open(VK1Q60);
  return dut;
}

describe('module:', () => {
  it('may print without upsetting the protocol', async () => {
    const dut = await opened(`module.exports = { ${BUS}, read() { console.log('ok 00'); return 0x44; } };`, 'a b.cjs');
    expect(await dut.run(parseStream('[0x4F r]'))).toEqual([{ kind: 'bus', words: ['A', 0x44] }]);
  });

  it('shows where it threw', async () => {
    const dut = await opened(`export default { ${BUS},\n power() { throw new Error('no supply'); } };`);
    await expect(dut.run(parseStream('power'))).rejects.toMatchObject({
      message: 'the device answered "error no supply"',
      stderr: expect.stringContaining('device.mjs:2'),
    });
  });

  it('cannot exit the host', async () => {
    const dut = await opened(`export default { ${BUS}, power: () => process.exit(0) };`);
    await expect(dut.run(parseStream('power'))).rejects.toThrow('exited with code 0');
  });

  it('can be stopped in an endless loop', async () => {
    const dut = await opened(`export default { ${BUS}, power() { for (;;); } };`);
    const running = dut.run(parseStream('power'));
    setTimeout(() => dut.close(), 100);
    await expect(running).rejects.toThrow('was closed');
  });

  it('names a missing import, with no stack', async () => {
    await expect(opened("import './nowhere.mjs';")).rejects.toMatchObject({
      stderr: expect.stringMatching(/^Cannot find module .*nowhere.*$/),
    });
  });

  it('refuses a file in another language', async () => {
    await expect(opened('print(1)', 'device.py')).rejects.toThrow('use exec:COMMAND');
  });

  it('shows a syntax error', async () => {
    await expect(opened('export default {')).rejects.toMatchObject({ stderr: expect.stringContaining('SyntaxError') });
  });
});
