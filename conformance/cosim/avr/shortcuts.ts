import type { CPU } from 'avr8js';

const SREG = 0x5f;
const IO_START = 0x20;
const [NOP, MOVW, MOV, LDI, RJMP, BRBS, BRBC, SBI, OUT] = [1, 2, 3, 4, 5, 6, 7, 8, 9];

const PATTERNS: readonly (readonly [shortcut: number, mask: number, bits: number])[] = [
  [NOP, 0xffff, 0x0000],
  [MOVW, 0xff00, 0x0100],
  [MOV, 0xfc00, 0x2c00],
  [LDI, 0xf000, 0xe000],
  [RJMP, 0xf000, 0xc000],
  [BRBS, 0xfc00, 0xf000],
  [BRBC, 0xfc00, 0xf400],
  [SBI, 0xff00, 0x9a00],
  [OUT, 0xf800, 0xb800],
];

/**
 * avr8js finds an instruction by trying a hundred patterns in turn. Common ones that set no flag are looked up once
 * instead, which makes up for the time that the checks take. This gives 0 for any other instruction.
 */
export function shortcutOf(opcode: number): number {
  for (const [shortcut, mask, bits] of PATTERNS) if ((opcode & mask) === bits) return shortcut;
  return 0;
}

/** Does just what `avrInstruction` would, and in the same order, since a store's listeners read the cycle count. */
export function runShortcut(cpu: CPU, shortcut: number): void {
  const { data, progMem } = cpu;
  const opcode = progMem[cpu.pc] as number;
  let jump = 0;
  let cycles = 1;
  if (shortcut === BRBS || shortcut === BRBC) {
    if ((((data[SREG] as number) >> (opcode & 7)) & 1) === (shortcut === BRBS ? 1 : 0)) {
      jump = (opcode << 22) >> 25;
      cycles = 2;
    }
  } else if (shortcut === RJMP) {
    jump = (opcode << 20) >> 20;
    cycles = 2;
  } else if (shortcut === LDI) data[16 + ((opcode >> 4) & 15)] = (opcode & 15) | ((opcode >> 4) & 0xf0);
  else if (shortcut === MOV) data[(opcode >> 4) & 31] = data[(opcode & 15) | ((opcode >> 5) & 16)] as number;
  else if (shortcut === MOVW) cpu.data16[(opcode >> 4) & 15] = cpu.data16[opcode & 15] as number;
  else if (shortcut === SBI) {
    const address = IO_START + ((opcode >> 3) & 31);
    const mask = 1 << (opcode & 7);
    cpu.writeData(address, cpu.readData(address) | mask, mask);
    cycles = 2;
  } else if (shortcut === OUT) {
    cpu.writeData(IO_START + ((opcode & 15) | ((opcode >> 5) & 0x30)), data[(opcode >> 4) & 31] as number);
  }
  // Flash sizes are powers of two.
  cpu.pc = (cpu.pc + jump + 1) & (progMem.length - 1);
  cpu.cycles += cycles;
}
