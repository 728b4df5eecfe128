import { hasFailed, type Sample } from '../../../reports/lot/sample.ts';
import { isFailure } from '../../../reports/record/verdict.ts';
import { printable } from '../../../spec/base/printable.ts';
import { parseLocated } from '../../../spec/bus/parse.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { RUN_BUDGET_US } from '../../chip/budget.ts';
import type { CertifyOptions } from '../../chip/certify.ts';
import { sendable } from '../stream-files.ts';

/**
 * A retest must meet the streams that the part met before. The seed and the level give all those of the level's budget.
 * A failure that came later, as with `--time`, might not be reached again, so its own stream is sent first.
 */
export function retestOptions(
  spec: ChipSpec,
  { counted, runs }: Sample,
): Pick<CertifyOptions, 'seed' | 'level' | 'corpus'> {
  const { seed, level } = counted;
  const late = runs
    .filter(hasFailed)
    .flatMap(({ findings, strict }) => findings.filter((finding) => isFailure(finding, strict)))
    .filter(({ benchSeconds = 0 }) => benchSeconds * 1e6 > RUN_BUDGET_US[level]);
  const corpus = late.flatMap(({ rule, stream }) => {
    const name = `the earlier failure of ${printable(rule, 80)}`;
    return stream ? [{ name, stream: sendable(spec, parseLocated(stream, name), name) }] : [];
  });
  return { seed, level, corpus };
}
