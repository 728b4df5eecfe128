// Runs firmware in avr8js with only its ports, timers and first serial port: bare-avr8js.mjs BOARD FILE SECONDS
import { readFileSync } from 'node:fs';
import * as avr from 'avr8js';
import { BOARDS } from '../dist/conformance/cosim/avr/boards/board.js';
import { parseFirmware } from '../dist/conformance/cosim/avr/image/load.js';

const [id, file, seconds] = process.argv.slice(2);
const { processor, clockHz } = BOARDS[id];
const { flash } = parseFirmware(readFileSync(file), BOARDS[id]);
const cpu = new avr.CPU(new Uint16Array(flash.buffer), processor.ramEnd + 1 - 0x100);
for (const config of Object.values(processor.ports)) new avr.AVRIOPort(cpu, config);
for (const config of processor.timers) new avr.AVRTimer(cpu, config);
new avr.AVRUSART(cpu, processor.usarts[0], clockHz);

function runUntil(cycle) {
  while (cpu.cycles < cycle) {
    avr.avrInstruction(cpu);
    cpu.tick();
  }
}

for (let slice = 1; slice <= 100 * seconds; slice++) runUntil((slice * clockHz) / 100);
