import type { DriverRecord } from '../../../reports/record/driver-record.ts';

const SHORT_CLOCKS =
  'Some clock pulses last a single sample, so edges may have been missed. Capture again at a higher rate.';
const SHORT_GAPS =
  'Some gaps between frames last a single sample, so others may have been missed, which joins two frames. Capture again at a higher rate.';

/** Says so when the sample rate may have cost edges. */
export function samplingHints({ timing, findings }: DriverRecord): string[] {
  const lastsOneSample = (rules: RegExp): boolean =>
    timing.some(
      ({ rule, worstNs, uncertaintyNs }) => rules.test(rule) && (worstNs ?? Number.NaN) < 1.5 * uncertaintyNs,
    );
  if (lastsOneSample(/clock-(low|high)/)) return [SHORT_CLOCKS];
  const misframed = findings.some(({ rule }) => rule.startsWith('frame.'));
  return misframed && lastsOneSample(/strobe-high|bus-free/) ? [SHORT_GAPS] : [];
}
