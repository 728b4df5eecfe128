import type { Chip } from '../../model/chip.ts';
import type { Stream } from '../../spec/bus/stream.ts';

/**
 * Whether shrinking has turned an ordinary frame into an empty one, or into one for another device. Such a frame is
 * smaller, but a reader would take it for the cause.
 */
export function addsOddity(chip: Chip, stream: Stream, candidate: Stream): boolean {
  const found = odditiesIn(chip, candidate);
  return found !== 0 && (found & ~odditiesIn(chip, stream)) !== 0;
}

const [EMPTY, FOREIGN] = [1, 2];

function odditiesIn(chip: Chip, stream: Stream): number {
  let found = 0;
  for (const request of stream) {
    const tokens = request.kind === 'bus' ? request.tokens : [];
    for (let at = tokens.indexOf('['); at >= 0; at = tokens.indexOf('[', at + 1)) {
      const first = tokens[at + 1];
      if (first === ']') found |= EMPTY;
      else if (typeof first === 'number' && chip.commandOf([first])?.form.foreign) found |= FOREIGN;
    }
  }
  return found;
}
