import { expect, it } from 'vitest';
import { segcheck } from '../../cli/testing/segcheck.ts';
import { emulatedServer, noise } from '../../dut/testing/emulated.ts';
import { pseudoTerminal } from '../../dut/testing/pseudo-terminal.ts';

async function check(path) {
  const options = ['--level', 'quick', '--seed', '1', '--no-failures', '--json', '-'];
  const { code, stdout } = await segcheck(['check', 'vk1629d', '--dut', `serial:${path}`, ...options]);
  return { code, ...JSON.parse(stdout) };
}

it('passes a plain serial device', async () => {
  const { path } = await pseudoTerminal(emulatedServer({ crc: false, greeting: 'window=64' }).handler);
  expect(await check(path)).toMatchObject({ code: 0, complete: true, findings: [] });
});

it('makes no finding of a noisy line', async () => {
  const { path } = await pseudoTerminal(emulatedServer({ greeting: 'window=256' }).handler, noise(2, 1500));
  expect(await check(path)).toMatchObject({ code: 0, complete: true, findings: [] });
});

it.each([
  { faults: [], code: 3, verdict: 'error' },
  { faults: ['stuck-low'], code: 1, verdict: 'fail' },
])('keeps what it found when unplugged (faults: $faults)', async ({ faults, code, verdict }) => {
  const { handler } = emulatedServer({ faults });
  const reply = (line) => {
    if (line.includes('keys KS')) port.socat.kill('SIGKILL');
    return handler.reply(line);
  };
  const port = await pseudoTerminal({ reply });
  const record = await check(port.path);
  expect(record).toMatchObject({ code, verdict, complete: false });
  expect(record.findings).toHaveLength(faults.length);
});
