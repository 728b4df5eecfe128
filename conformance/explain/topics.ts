import { headsOf } from '../../model/command-table.ts';
import { columns } from '../../spec/base/columns.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { didYouMean } from '../../spec/base/suggest.ts';
import { type ChipSpec, type Citations, citationsOf, type Point, type Rule } from '../../spec/chip-spec.ts';
import { type CommandForm, formsOf } from '../../spec/encoding.ts';
import { type DriverRule, driverRulesOf } from '../driver/protocol/driver-rules.ts';
import { byteRanges, heading, reachText } from './wording.ts';

type Row = readonly [label: string, text: string];

interface Topic {
  readonly id: string;
  readonly lines: readonly string[];
}

/** Whether the subject is the whole id of a rule, point, erratum or command. */
export function isTopic(spec: ChipSpec, subject: string): boolean {
  return topicsOf(spec).some(({ id }) => id.toLowerCase() === subject.toLowerCase());
}

/** The topics with this id or, failing that, those in the group of this name, such as `keys`. */
export function explainTopic(spec: ChipSpec, subject: string): string[] {
  const topics = topicsOf(spec);
  const wanted = subject.toLowerCase();
  const named = topics.filter(({ id }) => id.toLowerCase() === wanted);
  const found = named.length > 0 ? named : topics.filter(({ id }) => id.startsWith(`${wanted}.`));
  if (found.length > 0) return [...heading(spec), ...found.flatMap(({ lines }) => ['', ...lines])];
  const ids = topics.map(({ id }) => id);
  const hint = didYouMean(subject, ids) || ' Leave it out to list the ids. A stream looks like "[0x40] [0xC0 0x3F]".';
  throw new InputError(`"${printable(subject, 80)}" is not a file, nor an id of the ${spec.title}.${hint}`);
}

/** Every rule, point, erratum and command in full. One id can be both a chip's rule and a driver's. */
function topicsOf(spec: ChipSpec): Topic[] {
  const sources = (cites: Citations): Row[] => listed('source', citationsOf(spec, cites));
  return [
    ...Object.entries(spec['x-rules']).map(([id, rule]) =>
      topic(id, rule.statement, [...ruleRows(rule), ...sources(rule.cites)]),
    ),
    ...Object.entries(spec['x-points']).map(([id, point]) =>
      topic(id, point.statement, [...pointRows(point), ...sources(point.cites)]),
    ),
    ...driverRulesOf(spec).map((rule) => topic(rule.id, rule.statement, driverRows(rule))),
    ...Object.entries(spec['x-errata'] ?? {}).map(([id, { statement, cites }]) =>
      topic(id, statement, [['kind', 'an erratum of the datasheet'], ...sources(cites)]),
    ),
    ...formsOf(spec).map((form) => topic(form.name, form.description, commandRows(form))),
  ];
}

function topic(id: string, statement: string, rows: readonly Row[]): Topic {
  return { id, lines: [`${id}  ${statement}`, ...columns(rows, '  ')] };
}

function listed(label: string, texts: readonly string[]): Row[] {
  return texts.map((text, at) => [at === 0 ? label : '', text]);
}

function ruleRows({ inferred, needs, probes = [] }: Rule): Row[] {
  return [
    ['grade', 'required: a chip that differs fails'],
    ...listed('inferred', inferred ? ['the sheet does not say it, but drivers cannot work without it'] : []),
    ['needs', needs.length > 0 ? `a device with ${needs.join(', ')}` : 'only the bus'],
    ...listed('probe', probes),
  ];
}

function pointRows(point: Point): Row[] {
  const { grade, readings, breaks, risky, probes = [] } = point;
  return [
    ['grade', grade === 'open' ? "open: a chip's reading is recorded" : 'expected: a chip that differs gets a warning'],
    ...listed('readings', columns(readings.map(({ id, means }, at) => [id, means + (at === 0 ? ' (default)' : '')]))),
    ['may change', reachText(point)],
    ...listed('driver at risk', breaks ? [breaks] : []),
    ...listed('caution', risky ? ['probing it could harm real hardware'] : []),
    ...listed('probe', probes),
  ];
}

function driverRows({ severity, defaultAdvice, citations }: DriverRule): Row[] {
  return [
    ['grade', `for drivers: breaking it is ${severity === 'error' ? 'an error' : `a ${severity}`}`],
    ['advice', defaultAdvice.text],
    ...listed('source', citations),
  ];
}

function commandRows(form: CommandForm): Row[] {
  const { legal, head, body, shortestBody, longestBody, effects, host, fallback } = form;
  const heads = headsOf(form);
  const bytes = head.map((_, at): Row => [`byte ${at + 1}`, byteRanges(heads.map((each) => each[at] as number))]);
  const fields = head.flatMap(({ fields }) => fields).map((each) => `${each.name}: ${each.minimum} to ${each.maximum}`);
  const length = [...new Set([shortestBody, longestBody])].join(' to ');
  return [
    ['kind', legal ? 'a command' : `not a legal command${fallback ? ', where nothing else matches' : ''}`],
    ...bytes,
    ...listed('then', body ? [`${length} ${body === 'data' ? 'sent to the RAM' : 'read from the chip'}`] : []),
    ...listed('fields', fields),
    ...listed('rules', [...new Set(effects.flatMap(({ rule }) => rule ?? []))]),
    ...listed('breaks', host ? [host] : []),
  ];
}
