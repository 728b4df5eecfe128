import { parseRecords } from '../../../reports/record/parse-records.ts';
import type { BusWord, Reply } from '../../../spec/bus/reply.ts';
import type { Request, Token } from '../../../spec/bus/stream.ts';
import type { Dut } from '../../dut/dut.ts';
import { type ChipOptions, createChip, IdealFixture, type PinChip } from '../../emulator/index.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { type ByEyeOptions, checkByEye } from '../check-by-eye.ts';
import { MODULES, type Module, type ModuleName } from './modules.ts';
import { type Habit, ScriptedObserver } from './scripted-observer.ts';

/** A board that only drives the bus, with no firmware to simulate. */
function idealBoard(chip: PinChip): Dut {
  const fixture = new IdealFixture(chip);
  return {
    open: async () => ({ name: 'emulated-board', can: ['bits'], resolution: 0.02, transport: 'emulator' }),
    run: async (requests) => requests.map((request) => fixture.answer(request)),
    close: async () => {},
  };
}

/** A board whose bus no longer reaches the chip while `isOff`. The data line then reads high. */
export function looseBoard(name: ModuleName, isOff: () => boolean): (chip: PinChip) => Dut {
  const { ack } = loadSpec(MODULES[name].chip)['x-bus'];
  const bareWords = (token: Token): BusWord[] =>
    token === 'r' ? [0xff] : ack && typeof token === 'number' ? ['N'] : [];
  return (chip) => {
    const fixture = new IdealFixture(chip);
    const answer = (request: Request): Reply =>
      request.kind === 'bus' && isOff()
        ? { kind: 'bus', words: request.tokens.flatMap(bareWords) }
        : fixture.answer(request);
    return { ...idealBoard(chip), run: async (requests) => requests.map(answer) };
  };
}

export interface SitOptions extends ChipOptions, Omit<ByEyeOptions, 'observer'> {
  readonly habit?: Habit;
  readonly board?: (chip: PinChip) => Dut;
}

/** Has the scripted observer check an emulated chip on a module. */
export async function sit(name: ModuleName | Module, { habit, board = idealBoard, ...options }: SitOptions = {}) {
  const module: Module = typeof name === 'string' ? MODULES[name] : name;
  const chip = createChip(module.chip, options);
  const observer = new ScriptedObserver(module, chip, habit);
  const record = await checkByEye(loadSpec(module.chip), { ...options, dut: board(chip), observer });
  // The reader refuses a record whose verdict, rules and findings disagree.
  parseRecords(JSON.stringify(record), 'the record');
  return { record, transcript: observer.transcript };
}
