import type { DisplayPicture } from '../../../reports/record/driver-record.ts';
import { EXPECTED_TEXT_RULE, wrongPictureSignature } from '../../../reports/record/wrong-picture.ts';
import { type ChipSpec, citationsOf } from '../../../spec/chip-spec.ts';
import { showsText } from '../display/expected-text.ts';
import type { Violation } from './finding-log.ts';

/** A fade that counts one code further and lands on a brighter level. */
export function fadeFault(spec: ChipSpec, from: number | null, to: number | null): Violation | undefined {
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
export function neverOnFault(spec: ChipSpec, final: DisplayPicture, ifOn: DisplayPicture): Violation | undefined {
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

/** `rewirable` says that some other wiring shows the text in `ifOn`. */
export function wrongTextFault(
  expected: string,
  final: DisplayPicture,
  ifOn: DisplayPicture,
  rewirable: boolean,
): Violation {
  // With the switch unknown, the picture is wrong because the RAM is.
  const seen = final.on === null ? ifOn : final;
  const shown = final.on === false ? 'is off' : `${final.on ? 'shows' : 'its RAM holds'} "${seen.text}"`;
  return {
    rule: EXPECTED_TEXT_RULE,
    severity: 'error',
    message: `The display should show "${expected}", but ${shown}`,
    advice: adviceOn(expected, final, ifOn, rewirable),
    cause: wrongPictureSignature(expected, seen),
    formerly: [{ rule: EXPECTED_TEXT_RULE, signature: EXPECTED_TEXT_RULE }],
  };
}

function adviceOn(expected: string, { on }: DisplayPicture, { digits }: DisplayPicture, rewirable: boolean): string {
  if (showsText(digits, expected)) return 'The RAM holds that text: switch the display on.';
  if (rewirable && on === null) {
    return 'Another wiring shows that text. If the display was lit before the capture began, give --already-on to see which.';
  }
  const used = digits.slice(0, digits.findLastIndex(({ lit }) => lit !== 0) + 1);
  if (showsText(used.reverse(), expected)) {
    return 'The digits are in reverse order. If the board is wired that way, say so with --wiring.';
  }
  if (rewirable && on) {
    return 'If the board has the suggested wiring, give it with --wiring. If not, check the addresses and the segment table.';
  }
  return 'Check the addresses and the segment table. If the board has its own order of digits or segments, give --wiring.';
}
