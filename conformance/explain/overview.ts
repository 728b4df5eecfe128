import { columns } from '../../spec/base/columns.ts';
import { type ChipSpec, commandsOf, type Point } from '../../spec/chip-spec.ts';
import { factsOf } from '../../spec/facts.ts';
import { driverRulesOf } from '../driver/protocol/driver-rules.ts';
import { heading, section } from './wording.ts';

/** Everything that a spec has an id for, one line each. */
export function overview(spec: ChipSpec): string[] {
  const { bus, display, keys, ramBytes, aliases } = factsOf(spec);
  const points = (grade: Point['grade']): string[][] =>
    Object.entries(spec['x-points'])
      .filter(([, point]) => point.grade === grade)
      .map(([id, { statement, readings }]) => [id, `${statement} [${readings.map((each) => each.id).join(', ')}]`]);
  const facts = [
    ['Bus', `${bus} (${Object.values(spec['x-bus'].pins).join(', ')})`],
    ['SEG x GRID', `${display}, common ${spec['x-display'].common}`],
    ['RAM', `${ramBytes} bytes`],
    ['Keys', keys],
    ...(aliases.length > 0 ? [['Also', aliases.join(', ')]] : []),
  ];
  const commands = commandsOf(spec).map(([name, each]) => [
    name,
    each['x-encoding'].join(' | '),
    each.description ?? '',
  ]);
  const rules = Object.entries(spec['x-rules']).map(([id, rule]) => [
    id,
    rule.statement + (rule.inferred ? ' (inferred)' : ''),
  ]);
  const driverRules = driverRulesOf(spec).map(({ id, severity, statement }) => [id, severity, statement]);
  const errata = Object.entries(spec['x-errata'] ?? {}).map(([id, { statement }]) => [id, statement]);
  return [
    ...heading(spec),
    ...columns(facts, '  '),
    ...section('Commands (bit 7 on the left; x bits should be 0)', commands),
    ...section('Required: a chip that differs fails', rules),
    ...section('Expected: a chip that differs gets a warning', points('expected')),
    ...section("Open: a chip's reading is recorded, and the first is the default", points('open')),
    ...section('Rules for drivers', driverRules),
    ...section('Errata', errata),
    '',
    'Add an id to see its sources and details, or a stream to see what it does.',
  ];
}
