import type { DisplayPicture } from '../../../reports/record/driver-record.ts';
import { type ChipSpec, citationsOf } from '../../../spec/chip-spec.ts';
import { showsText } from '../display/expected-text.ts';
import type { Fault } from './finding-log.ts';

export const EXPECTED_TEXT_RULE = 'display.expected';

/** A fade that counts one code further and lands on a brighter level. */
export function fadeFault(spec: ChipSpec, from: number | null, to: number | null): Fault | undefined {
  const { order } = spec['x-brightness'];
  if (from === null || to !== from - 1 || order.indexOf(to) < order.indexOf(from)) return undefined;
  return {
    rule: 'brightness.wraps',
    severity: 'note',
    message: `The brightness code steps down from ${from} to ${to}, but ${to} is the brighter of the two`,
    advice: `From dim to bright the codes run ${order.join(', ')}. To end a fade in the dark, switch the display off.`,
    citations: citationsOf(spec, spec['x-rules']['brightness.order']?.cites ?? []),
  };
}

/** A picture is in the RAM, and nothing ever lit it. `ifOn` is what the display would show. */
export function neverOnFault(spec: ChipSpec, final: DisplayPicture, ifOn: DisplayPicture): Fault | undefined {
  if (final.on === true || ifOn.lit.every((mask) => mask === 0)) return undefined;
  const known = final.on === false;
  return {
    rule: 'display.never-on',
    severity: 'note',
    message: `The display is never switched on${known ? '' : ' in this capture'}. If it were on, it would show "${ifOn.text}"`,
    advice: known
      ? 'Set the on bit in the command that sets the brightness or the status.'
      : 'Start the capture before the driver starts, or give --already-on if the display was lit.',
    citations: citationsOf(spec, spec['x-rules']['display.on']?.cites ?? []),
  };
}

export function expectedTextFault(expected: string, final: DisplayPicture, ifOn: DisplayPicture): Fault | undefined {
  if (showsText(final.digits, expected)) return undefined;
  const shown = final.on === null ? 'is not known to be on' : final.on ? `shows "${final.text}"` : 'is off';
  return {
    rule: EXPECTED_TEXT_RULE,
    severity: 'error',
    message: `The display should show "${expected}", but ${shown}`,
    advice: adviceOn(expected, ifOn),
  };
}

function adviceOn(expected: string, { digits }: DisplayPicture): string {
  if (showsText(digits, expected)) return 'The RAM holds that text: switch the display on.';
  const used = digits.slice(0, digits.findLastIndex(({ lit }) => lit !== 0) + 1);
  if (showsText(used.reverse(), expected)) {
    return 'The digits are in reverse order. If the board is wired that way, say so with --wiring.';
  }
  return 'Check the addresses and the segment table. If the board has its own order of digits or segments, give --wiring.';
}
