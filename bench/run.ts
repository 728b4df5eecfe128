// Runs every benchmark, or those named, and prints a Markdown table. Exit 1 when a target is missed.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Benchmark } from './benchmark.ts';

const SUFFIX = '.bench.ts';
const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const named = process.argv.slice(2);
const unknown = named.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". There are: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}\n`);
console.log('| Benchmark | Ratio | Target | Measured |\n|---|---|---|---|');
for (const name of named.length > 0 ? named : known) {
  const result = await ((await import(`./${name}${SUFFIX}`)) as Benchmark).measure();
  if ('skipped' in result) {
    console.log(`| ${name} | skipped | | ${result.skipped} is not installed |`);
    continue;
  }
  for (const { name: what, ratio, target, met, detail } of result) {
    console.log(`| ${what} | ${ratio.toPrecision(3)} | ${target}${met ? '' : ': **missed**'} | ${detail} |`);
    if (!met) process.exitCode = 1;
  }
}
