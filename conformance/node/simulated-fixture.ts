import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { FixtureSetup } from '../fixture/simulation/fixture-setup.ts';
import { SimulatedFixture } from '../fixture/simulation/simulated-fixture.ts';
import { packageFile } from './package-file.ts';

const LONGEST_BACKLOG = 4096;

/** A simulated fixture that runs the firmware which ships with the package. */
export function simulateFixture(setup: FixtureSetup): SimulatedFixture {
  return new SimulatedFixture(readFileSync(packageFile('conformance/fixture/firmware/bridge.hex')), setup);
}

/** Connects the fixture's serial port to two streams, until the input has ended and has been answered. */
export async function serveFixture(
  fixture: SimulatedFixture,
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
): Promise<void> {
  let ended = false;
  let wake = (): void => {};
  const end = (): void => {
    ended = true;
    wake();
  };
  input.on('end', end).on('close', end).on('error', end);
  input.on('data', (chunk: Buffer) => {
    fixture.receive(chunk);
    if (fixture.backlog > LONGEST_BACKLOG) input.pause();
    wake();
  });
  while ((fixture.busy || !ended) && output.writable) {
    if (fixture.busy) {
      const sent = fixture.step();
      if (sent.length > 0) output.write(sent);
      if (fixture.backlog === 0) input.resume();
      await setImmediate();
    } else {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }
  input.pause();
}
