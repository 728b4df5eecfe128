import { expect, it } from 'vitest';
import { segcheck } from '../testing/segcheck.ts';

const HELLO = 'hello segcheck/1 chip=vk1q60 bus=2 order=msb ack=1 grids=4\n';

async function replies(lines, ...options) {
  const { code, stdout } = await segcheck(['fixture', 'vk1q60', ...options], { stdin: HELLO + lines });
  expect(code).toBe(0);
  return stdout.trimEnd().split('\n');
}

it('answers what it was sent, and exits at the end of its input', async () => {
  const [greeting, ...rest] = await replies('power\nwait 60000\nbus [ 0x48 0x01 ]\n');
  expect(greeting).toMatch(/^ok segcheck\/1 name=emulated-bridge can=\S*,keys window=256/);
  expect(rest).toEqual(['ok', 'ok', 'ok A A']);
  expect(await segcheck(['fixture', 'vk1624'])).toEqual({ code: 0, stdout: '', stderr: '' });
});

it.each([[['--empty']], [['--cut', 'dat']], [['--swap', 'CLK,DAT']], [['--fault', 'ack-never']]])(
  'gives no ACK with %s',
  async (options) => {
    expect((await replies('power\nwait 60000\nbus [ 0x48 0x01 ]\n', ...options)).at(-1)).toBe('ok N N');
  },
);

it('can leave the key board out', async () => {
  expect((await replies('', '--no-key-board'))[0]).not.toContain('keys');
});

it('measures the supply that it is given, unless it has the first circuit', async () => {
  const lines = 'fixture supply\npower\nfixture supply\nfixture status\n';
  const [, off, , on, status] = await replies(lines, '--supply', '4.6');
  expect([off, on, status]).toEqual([
    'ok',
    expect.stringMatching(/^ok volts=4\.59\d$/),
    expect.stringMatching(/ circuit=2$/),
  ]);
  expect((await replies(lines, '--first-circuit')).slice(3)).toEqual(['ok', expect.stringMatching(/ circuit=1$/)]);
});

it.each([
  ['all', 'ok probes=000FFF inputs=0 bus=6'],
  ['not-grid', 'ok probes=0000FF inputs=0 bus=6'],
  ['none', 'ok probes=000000 inputs=0 bus=0'],
])('finds the protection diodes with --diodes %s', async (diodes, reply) => {
  const lines = 'fixture outputs grids=8,9,10,11 segments=0,1,2,3,4,5,6,7\nfixture contact\n';
  expect((await replies(lines, '--diodes', diodes)).at(-1)).toBe(reply);
});

it('outlasts a flood', async () => {
  const { stdout } = await segcheck(['fixture', 'vk1q60'], { stdin: `${'\xfe'.repeat(5000)}\n${HELLO}` });
  expect(stdout).toMatch(/^error the line is longer than the window\nok segcheck/);
});

it.each([
  [['--cut', 'GRID9'], 'has no wire "GRID9"'],
  [['--swap', 'SEG1'], '--swap takes two different pins'],
  [['--swap', 'SEG1,KS1'], '--swap takes two different pins'],
  [['--oscillator', '2'], '--oscillator takes a number from 0.7 to 1.3'],
  [['--shortest-pulse', ''], '--shortest-pulse takes a number from 0 to 2000'],
  [['--supply', '12'], '--supply takes a number from 3 to 6'],
  [['--idle-grid', 'high'], 'open, driven, pulled'],
  [['--fault', 'nonesuch'], 'has no fault'],
])('refuses %s', async (options, cause) => {
  expect(await segcheck(['fixture', 'vk1q60', ...options])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
});
