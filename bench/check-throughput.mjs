// Prints the bus bytes a CPU second of a bare loop, then of `check`, on one chip's emulator. It runs the built code.
import { BusHost } from '../dist/conformance/emulator/bus-host.js';
import { createChip } from '../dist/conformance/emulator/index.js';
import { check } from '../dist/conformance/index.js';
import { StreamBuilder } from '../dist/generators/stream-builder.js';
import { Target } from '../dist/generators/target.js';
import { Dice } from '../dist/spec/base/dice.js';
import { builtinSpec } from '../dist/spec/builtin.js';
import { busBytes } from '../dist/spec/bus/bench-time.js';

const [chip] = process.argv.slice(2);
const TURNS = 11;
const SECONDS = 0.6;

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Whole-RAM writes, made beforehand: the most bytes for the least framing. */
function bareRate() {
  const dice = new Dice(1);
  const builder = new StreamBuilder(new Target(builtinSpec(chip))).setUp();
  for (let fill = 0; fill < 1000; fill++) builder.fill(() => dice.below(256));
  const tokens = builder.requests.map((request) => request.tokens);
  const host = new BusHost(createChip(chip));
  const start = cpuSeconds();
  let passes = 0;
  for (; cpuSeconds() - start < SECONDS; passes++) for (const frame of tokens) host.send(frame);
  return (passes * busBytes(builder.requests)) / (cpuSeconds() - start);
}

async function checked(seconds) {
  const start = cpuSeconds();
  const { verdict, stats } = await check(chip, { level: 'quick', seed: 1, seconds });
  if (verdict !== 'pass') throw new Error(`the emulated ${chip} did not pass`);
  return { ...stats, cpu: cpuSeconds() - start };
}

/** What `--time` adds to a run is random streams alone. */
async function checkRate() {
  const [short, long] = [await checked(0), await checked(SECONDS)];
  const added = (figure) => long[figure] - short[figure];
  return { rate: added('busBytes') / added('cpu'), bytesPerObservation: added('busBytes') / added('observations') };
}

// A shared machine's speed drifts, so the two take short turns, and the median pair counts.
await checked(3 * SECONDS);
const turns = [];
while (turns.length < TURNS) turns.push({ bare: bareRate(), ...(await checkRate()) });
console.log(JSON.stringify(turns.sort((a, b) => a.rate / a.bare - b.rate / b.bare)[TURNS >> 1]));
