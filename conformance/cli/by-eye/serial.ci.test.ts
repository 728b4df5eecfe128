import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { expect, it, onTestFinished } from 'vitest';
import { MODULES } from '../../by-eye/testing/modules.ts';
import { ScriptedObserver } from '../../by-eye/testing/scripted-observer.ts';
import { SimulatedUno } from '../../by-eye/testing/simulated-uno.ts';
import { scratch } from '../../dut/testing/scratch.ts';
import { createChip } from '../../emulator/index.ts';
import { loadCommand } from '../command.ts';
import { runCli } from '../run-cli.ts';

it("checks a module through the command line, a serial port and the Uno's HEX", async () => {
  const path = scratch();
  const module = MODULES['tm1637 six digits'];
  const chip = createChip(module.chip);
  const uno = new SimulatedUno(chip);
  const socat = spawn('socat', [`pty,raw,echo=0,link=${path('port')}`, 'stdio']);
  onTestFinished(() => void socat.kill('SIGKILL'));
  socat.stdout.setEncoding('latin1').on('data', (text) => socat.stdin.write(uno.exchange(text), 'latin1'));
  await expect.poll(() => existsSync(path('port')), { timeout: 30_000 }).toBe(true);

  const person = new ScriptedObserver(module, chip);
  const [stdin, stdout] = [new PassThrough(), new PassThrough({ encoding: 'utf8' })];
  stdout.on('data', async (text) => {
    if (text === '> ') stdin.write(`${await person.answer()}\n`);
    else person.tell(text.split('\n'));
  });
  const args = ['check', 'tm1637', '--dut', `serial:${path('port')}`, '--by-eye', '--level', 'quick', '--no-failures'];
  const terminal = { stdin, stdout, stderr: stdout, catchInterrupt: () => new AbortController().signal };
  const code = await runCli([...args, '--json', path('record.json')], terminal, loadCommand);

  expect(code, person.transcript.join('\n')).toBe(0);
  expect(person.transcript).toContain('    read KS6+K1');
  expect(JSON.parse(readFileSync(path('record.json'), 'utf8'))).toMatchObject({
    complete: false,
    device: { name: 'segcheck-uno', transport: 'serial' },
    byEye: { keys: module.keys, leds: { length: 48 } },
  });
});
