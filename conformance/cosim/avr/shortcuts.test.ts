import { avrInstruction } from 'avr8js';
import { expect, it } from 'vitest';
import { Dice } from '../../../spec/base/dice.ts';
import { Cpu } from './cpu.ts';
import { runShortcut, shortcutOf } from './shortcuts.ts';

const PC = 0x2000;

it('every opcode that has a shortcut does what it does in avr8js', () => {
  const dice = new Dice(1);
  const flash = new Uint16Array(0x4000);
  const cpu = new Cpu(flash, 0);
  let stores = [];
  for (let address = 0x20; address < 0x60; address++) {
    cpu.writeHooks[address] = (...store) => void stores.push([...store, cpu.pc, cpu.cycles]);
  }
  const outcome = (registers, run) => {
    cpu.data.set(registers);
    [cpu.pc, cpu.cycles, stores] = [PC, 0, []];
    run();
    return [cpu.pc, cpu.cycles, stores, Buffer.from(cpu.data).toString('hex')].join();
  };
  const opcodes = Array.from({ length: 0x10000 }, (_, opcode) => opcode).filter(shortcutOf);
  const differing = opcodes.filter((opcode) => {
    flash[PC] = opcode;
    const registers = Array.from({ length: 0x60 }, () => dice.below(256));
    return (
      outcome(registers, () => runShortcut(cpu, shortcutOf(opcode))) !== outcome(registers, () => avrInstruction(cpu))
    );
  });
  expect([opcodes.length, differing]).toEqual([13_825, []]);
});
