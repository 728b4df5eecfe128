import { parseStream } from '../../../spec/bus/parse.ts';
import { createChip, type FaultInfo, IdealFixture, listFaults } from '../../emulator/index.ts';
import { MODULES, type Module, type ModuleName, shapesOn } from './modules.ts';
import { type SitOptions, sit } from './sit.ts';

/** Which LEDs of the module are lit at each look of the fault's own reproducer, and how brightly. */
function looksAt(module: Module, { reproducer, shows }: FaultInfo, faults: string[]): string {
  const chip = createChip(module.chip, { faults });
  const fixture = new IdealFixture(chip);
  const replies = parseStream(reproducer, 'a reproducer').map((request) => fixture.answer(request));
  const looks = replies.filter((reply) => reply.kind === 'look');
  return JSON.stringify(looks.map((look) => [shapesOn(module, look.lit), shows === 'level' && (look.duty ?? look.ma)]));
}

/** Runs the scripted observer on each seeded fault. `canShow` is true where the fault changes the module's LEDs. */
export async function tryFaults(
  name: ModuleName,
  options: SitOptions = {},
  isTried = (_fault: FaultInfo, _at: number) => true,
) {
  const module: Module = MODULES[name];
  const outcomes = [];
  for (const fault of listFaults(module.chip).filter(isTried)) {
    const { record } = await sit(name, { bail: true, ...options, faults: [fault.name] });
    const canShow = looksAt(module, fault, [fault.name]) !== looksAt(module, fault, []);
    outcomes.push({ fault: fault.name, shows: fault.shows, canShow, verdict: record.verdict, record });
  }
  return outcomes;
}
