import type { ByEyeSummary } from '../../../reports/record/by-eye-summary.ts';
import { ledNames } from '../../../spec/bus/led-masks.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type Led, SEGMENT_NAMES } from '../../driver/display/wiring-map.ts';
import { type DisplayModule, watchedRows } from './display-module.ts';

/** The LEDs that were judged and, if every digit was found, the file that `--wiring` would take. */
export function describeModule(
  spec: ChipSpec,
  module: DisplayModule | undefined,
): Pick<ByEyeSummary, 'leds' | 'wiring'> {
  if (!module) return { leds: [] };
  const { segments } = spec['x-display'];
  const { kind, places } = module;
  const leds = ledNames(watchedRows(module), segments);
  const [a, b] = places[0] ?? [];
  if (kind === 'matrix' || !a || !b || places.some(({ length }) => length === 0)) return { leds };
  const gridOf = ({ grid }: Led): string => `GRID${grid + 1}`;
  const segmentOf = ({ bit }: Led): string => segments[bit] as string;
  const [commonOf, barOf] = a.grid === b.grid ? [gridOf, segmentOf] : [segmentOf, gridOf];
  const bars = SEGMENT_NAMES.flatMap((name, at) => {
    // A point that is wired apart from its digit would need an entry of its own, so it is left out.
    const led = places.find((place) => place[at] && commonOf(place[at]) === commonOf(place[0] as Led))?.[at];
    return led ? [[name, barOf(led)] as const] : [];
  });
  return {
    leds,
    wiring: { digits: places.map((place) => commonOf(place[0] as Led)), segments: Object.fromEntries(bars) },
  };
}
