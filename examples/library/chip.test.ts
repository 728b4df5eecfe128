import fc from 'fast-check';
import { commands, illegalStreams, legalStreams, replay, vk1624 } from 'segcheck';
import { describeConformance } from 'segcheck/vitest';
import { expect, it } from 'vitest';

// Any address that --dut takes, or an object with the methods of a module device.
const dut = 'emulator';

// One test for each rule of the datasheet.
describeConformance('vk1624', { dut, level: 'quick' });

it('is blanked by a new display mode', () => {
  const after = vk1624.run([
    { command: 'setDisplay', on: true, brightness: 7 },
    { command: 'setMode', mode: 0 },
  ]);
  expect(after.on).toBe(false);
});

it('knows every command of its schema', () => {
  const isKnown = fc.property(
    commands('vk1624'),
    (command) => !vk1624.run([command]).faults.includes('command.undefined'),
  );
  fc.assert(isKnown);
});

it('follows any legal stream', async () => {
  const follows = fc.asyncProperty(legalStreams('vk1624'), async (stream) => {
    // fast-check does the shrinking here. A stream that shows nothing has the verdict "error".
    const { verdict } = await replay('vk1624', stream, { dut, shrink: false });
    return verdict !== 'fail';
  });
  await fc.assert(follows, { numRuns: 20 });
});

it('is told of every overrun', () => {
  const overruns = illegalStreams('vk1624').filter(({ kind }) => kind === 'overrun');
  const isBlamed = fc.property(overruns, ({ stream }) => vk1624.run(stream).faults.includes('frame.too-long'));
  fc.assert(isBlamed, { numRuns: 20 });
});
