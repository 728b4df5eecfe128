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
const ROUNDS = 3;
const SECONDS = 1.5;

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
  for (; cpuSeconds() - start < SECONDS / 3; passes++) for (const frame of tokens) host.send(frame);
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

// The first turn of each warms the compiler. Other work on the machine only ever slows a turn, so the best counts.
const turns = [];
while (turns.length <= ROUNDS) turns.push({ bare: bareRate(), ...(await checkRate()) });
const best = (figure) => Math.max(...turns.slice(1).map((turn) => turn[figure]));
console.log(
  JSON.stringify({ bare: best('bare'), rate: best('rate'), bytesPerObservation: best('bytesPerObservation') }),
);
