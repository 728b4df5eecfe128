// Prints the table of docs/by-eye.md. Usage: print-fault-share.ts [--hex] [CHIP...]; with --hex, through the Uno's HEX.
import { parseArgs } from 'node:util';
import { wiringFrom } from '../../driver/display/wiring-file.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { tryFaults } from './fault-share.ts';
import { MODULES, SIX } from './modules.ts';
import { SimulatedUno } from './simulated-uno.ts';

const { values, positionals } = parseArgs({ options: { hex: { type: 'boolean' } }, allowPositionals: true });
const board = values.hex ? { board: (chip) => new SimulatedUno(chip).asDut() } : {};
const share = (outcomes) => {
  const count = outcomes.filter((each) => each.verdict === 'fail').length;
  return outcomes.length > 0 ? `${count} of ${outcomes.length} (${Math.round((100 * count) / outcomes.length)}%)` : '-';
};

console.log(
  '| Module | Wrong LEDs | No verdict | With `--wiring` | ACKs | Keys | All faults |\n|---|---|---|---|---|---|---|',
);
function printRow(name: string, { leds, wired, acks, keys, all }) {
  const doubts = leds.filter(({ verdict }) => verdict === 'error').length;
  console.log(`| ${[name, share(leds), doubts, ...[wired, acks, keys, all].map(share)].join(' | ')} |`);
}

const total = { leds: [], wired: [], acks: [], keys: [], all: [] };
for (const name of SIX.filter((each) => positionals.length === 0 || positionals.includes(MODULES[each].chip))) {
  const { chip, places, keys } = MODULES[name];
  const all = await tryFaults(name, board);
  const of = (symptom: string) => all.filter(({ shows }) => shows === symptom);
  const leds = of('lit').filter(({ canShow }) => canShow);
  const digits = places.map((place) => `GRID${place[0][0]}`);
  const wiring = { ...wiringFrom(loadSpec(chip), 'wiring', { digits }), isPreset: false };
  const wired = await tryFaults(name, { ...board, wiring }, (fault) => leds.some((each) => each.fault === fault.name));
  const row = { leds, wired, acks: of('ack'), keys: keys.length > 0 ? of('key') : [], all };
  printRow(name, row);
  for (const [column, outcomes] of Object.entries(row)) total[column].push(...outcomes);
}
printRow('All', total);
