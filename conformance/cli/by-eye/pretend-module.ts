import { sevenSegmentDigits } from '../../../reports/text/digits.ts';
import { LOOK } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { Observer } from '../../by-eye/interview.ts';
import { digitsOf, presetWiring, type WiringMap } from '../../driver/display/wiring-map.ts';
import type { Dut } from '../../dut/dut.ts';

const DIGITS = 4;

/** With no hardware, the emulator's LEDs are drawn above each prompt as a module with no keys. */
export function withPretendModule(observer: Observer, spec: ChipSpec, dut: Dut, given?: WiringMap): Observer {
  const preset = presetWiring(spec);
  const wiring = given ?? { ...preset, digits: preset.digits.slice(0, DIGITS) };
  observer.tell(['No --dut names a board, so this is the emulator on a pretend module with no keys, drawn below.']);
  return {
    tell: (lines) => observer.tell(lines),
    async answer() {
      const [look] = await dut.run([LOOK]);
      if (look?.kind === 'look') {
        const rows = sevenSegmentDigits(digitsOf(wiring, look.lit, []));
        const width = 5 * wiring.digits.length;
        const level = look.duty ?? (look.ma ?? 0) / spec['x-brightness'].fullScale;
        const edge = `    +${'-'.repeat(width + 1)}+`;
        const glow = level > 0 ? `  ${Math.round(100 * level)}% bright` : '';
        observer.tell([edge, ...rows.map((row) => `    | ${row.padEnd(width)}|`), edge + glow]);
      }
      return observer.answer();
    },
  };
}
