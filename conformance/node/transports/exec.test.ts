import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parseStream } from '../../../spec/bus/parse.ts';
import { VK1624 } from '../../dut/testing/profiles.ts';
import { scratch } from '../../dut/testing/scratch.ts';
import { createDut } from '../create-dut.ts';

/** The address of a program that greets, then runs `onRequest` for each line. */
function program(onRequest, setUp = '') {
  const path = scratch({
    'my device.cjs': `let name = 'child'; ${setUp}
      const lines = require('node:readline').createInterface({ input: process.stdin });
      lines.on('line', (line) => {
        if (line.startsWith('hello')) console.log('ok segcheck/1 can=power name=' + name);
        else { ${onRequest} }
      });`,
  });
  return `exec:"${process.execPath}" "${path('my device.cjs')}"`;
}

async function opened(address, options = {}) {
  const dut = createDut(address, options);
  onTestFinished(() => dut.close());
  return { dut, info: await dut.open(VK1624) };
}

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // A container may have nothing to reap its orphans.
    return !existsSync('/proc/self') || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const STUBBORN = "process.on('SIGTERM', () => {}); setInterval(() => {}, 1000);";
/** Its name is its own process id and its child's. */
const STUBBORN_FAMILY = `${STUBBORN}
  name = [process.pid, require('node:child_process').spawn(process.execPath, ['-e', "${STUBBORN}"]).pid];`;
const survivors = (name) => name.split(',').map(Number).filter(isRunning);
const POWER = parseStream('power');

describe('exec:', () => {
  it('lets a program finish when its input ends', async () => {
    const mark = scratch()('finished');
    const finish = `process.stdin.on('end', () => setTimeout(() => require('fs').writeFileSync(${JSON.stringify(mark)}, ''), 50));`;
    const { dut } = await opened(program("console.log('ok')", finish));
    expect(await dut.run(POWER)).toEqual([{ kind: 'done' }]);
    await dut.close();
    expect(existsSync(mark)).toBe(true);
  });

  it('reports a death with the last request and stderr', async () => {
    const { dut } = await opened(program("if (line === 'power') console.log('ok'); else throw 'out of cheese';"));
    await expect(dut.run(parseStream('power; wait 7; power'))).rejects.toMatchObject({
      message: 'the device exited with code 1',
      lastRequest: 'wait 7',
      stderr: expect.stringContaining('out of cheese'),
    });
  });

  it("passes on the shell's word for a missing program", async () => {
    await expect(opened('exec:segcheck-no-such-program')).rejects.toMatchObject({
      name: 'LinkError',
      stderr: expect.stringContaining('segcheck-no-such-program'),
    });
  });

  it('keeps only the end of a long stderr', async () => {
    const { dut } = await opened(
      program("process.stderr.write('x'.repeat(5e6) + 'END', () => console.log('error no'))"),
    );
    await expect(dut.run(POWER)).rejects.toMatchObject({ stderr: `${'x'.repeat(1997)}END` });
  });

  it('ends a program and its child that ignore SIGTERM', async () => {
    const { dut, info } = await opened(program("console.log('nonsense')", STUBBORN_FAMILY));
    expect(survivors(info.name)).toHaveLength(2);
    await expect(dut.run(POWER)).rejects.toThrow('nonsense');
    await expect.poll(() => survivors(info.name), { timeout: 20_000 }).toEqual([]);
  });

  it.skipIf(process.platform === 'win32')('leaves nothing behind when the host is killed outright', async () => {
    const script = `import { createDut } from '${new URL('../create-dut.ts', import.meta.url)}';
      console.log((await createDut(process.argv[1]).open(${JSON.stringify(VK1624)})).name);`;
    const host = spawn(process.execPath, [
      '--import=tsx',
      '--input-type=module',
      '-e',
      script,
      program('', STUBBORN_FAMILY),
    ]);
    const name = String(await once(host.stdout, 'data'));
    expect(survivors(name)).toHaveLength(2);
    host.kill('SIGKILL');
    await expect.poll(() => survivors(name), { timeout: 20_000 }).toEqual([]);
  });

  it('starts nothing when closed while opening', async () => {
    const dut = createDut(program(''));
    const opening = dut.open(VK1624);
    await dut.close();
    await expect(opening).rejects.toThrow('was closed');
  });
});
