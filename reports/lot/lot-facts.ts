import type { Labels } from '../record/base-record.ts';
import type { ChipRecord } from '../record/chip-record.ts';
import { supplyText } from '../summary/supply.ts';
import type { Wording } from '../wording/wording.ts';
import { distinct } from './grouped.ts';
import { judgedRuns, type Lot, lotHash } from './lot.ts';
import { lotWords } from './lot-wording.ts';
import { nameList } from './name-list.ts';
import { tallyOf, yieldText } from './sample.ts';

/** What the lab says as it issues a report. It changes no record, so the lot keeps its hash. */
export interface IssueDetails extends Pick<Labels, 'customer' | 'lotSize' | 'temperature'> {
  readonly certificateNumber?: string;
}

export type LotFact = readonly [label: string, value: string];

/** The number that the lab gave, or else one from the last day of testing and the lot's hash. */
export function certificateNumber(lot: Lot, details: IssueDetails): string {
  const digits = lotHash(lot).slice(0, 8).toUpperCase();
  return details.certificateNumber ?? `${testDays(lot).at(-1)?.replaceAll('-', '')}-${digits}`;
}

/** The customer or the lot's size: as given now, or else as last recorded. */
export function statedLabel(lot: Lot, label: 'customer' | 'lotSize', details: IssueDetails): string | undefined {
  return details[label] ?? lot.runs.findLast(({ labels }) => labels?.[label] !== undefined)?.labels?.[label];
}

/** The sentence for a lot that has more samples than it is said to have parts. */
export function sizeSentences(lot: Lot, details: IssueDetails, words: Wording): string[] {
  const size = Number(statedLabel(lot, 'lotSize', details));
  return lot.samples.length > size ? [lotWords(words).overSize(lot.samples.length, `${size}`)] : [];
}

/** The counts that head a lot's report. They are of parts. */
export function lotCounts(lot: Lot, details: IssueDetails, words: Wording): LotFact[] {
  const { field, notStated } = lotWords(words);
  const { passed, failed, undecided, recovered } = tallyOf(lot.samples);
  return [
    [field.lotSize, statedLabel(lot, 'lotSize', details) ?? notStated],
    [field.tested, `${lot.samples.length}`],
    [field.passed, `${passed}`],
    [field.failed, `${failed}`],
    ...(undecided > 0 ? [[field.undecided, `${undecided}`] as const] : []),
    [field.yield, yieldText(passed, passed + failed)],
    ...(recovered > 0 ? [[field.firstYield, yieldText(passed - recovered, passed + failed)] as const] : []),
  ];
}

/** For whom, against what and under which conditions the lot was tested. `room` bounds each list, in characters. */
export function lotFacts(lot: Lot, details: IssueDetails, words: Wording, room?: number): LotFact[] {
  const { field, notStated, range } = lotWords(words);
  const { runs, identity } = lot;
  const listed = (pick: (run: ChipRecord) => string | undefined): string => {
    const values = distinct(runs.flatMap((run) => pick(run) ?? []));
    return nameList(values, words, room);
  };
  const [first = '', ...later] = testDays(lot);
  const suite = [
    identity.suite,
    `${words.field.level} ${listed(({ level }) => words.level[level])}`,
    runs.every(({ strict }) => strict) && words.field.strict,
    listed(({ tool }) => `${tool.name} ${tool.version}`),
  ];
  return [
    [words.field.customer, statedLabel(lot, 'customer', details) ?? notStated],
    [words.field.lot, identity.lot ?? notStated],
    [field.datasheet, nameList(datasheetsOf(runs[0]), words, room)],
    [words.field.suite, suite.filter(Boolean).join(' · ')],
    [field.fixture, listed(fixtureOf) || words.unknown],
    [words.field.supply, lotSupply(lot, words)],
    [words.field.temperature, lotTemperature(lot, details, words, room)],
    [field.dates, `${later.length > 0 ? range(first, later.at(-1) as string) : first} (UTC)`],
    [words.field.operator, listed(({ labels }) => labels?.operator ?? notStated)],
  ];
}

function testDays({ runs }: Lot): string[] {
  return distinct(runs.map(({ finishedAt }) => finishedAt.slice(0, 10))).sort();
}

function lotTemperature({ samples }: Lot, details: IssueDetails, words: Wording, room?: number): string {
  const { notStated, asGiven, givenForSome } = lotWords(words);
  const given = samples.flatMap(({ counted }) => counted.labels?.temperature ?? details.temperature ?? []);
  if (given.length === 0) return notStated;
  const text = asGiven(nameList(distinct(given.map(withUnit)), words, room));
  return given.length < samples.length ? givenForSome(text, given.length, samples.length) : text;
}

function withUnit(temperature: string): string {
  return temperature.replace(/^[-+]?\d+(\.\d+)?$/, '$& °C');
}

/** A command line would show the customer the lab's own paths, so only a port is given in full. */
function fixtureOf({ device }: ChipRecord): string | undefined {
  if (!device) return undefined;
  return `${device.name} (${device.transport === 'serial' ? (device.address ?? 'serial') : device.transport})`;
}

/** The sheets that the required rules cite: the chip's own, or else those that it borrows from. */
function datasheetsOf({ rules, spec }: ChipRecord): string[] {
  const citations = rules.filter(({ grade }) => grade === 'required').flatMap((rule) => rule.citations);
  const sheets = distinct(citations.map((citation) => citation.replace(/, .*/s, '')));
  const own = sheets.filter((sheet) => `${sheet} `.startsWith(`${spec.title} `));
  return [own, sheets].find((some) => some.length > 0) ?? [spec.title];
}

/** The supply of the runs that gave a verdict. A run that was stopped for its supply judged nothing at that voltage. */
function lotSupply(lot: Lot, words: Wording): string {
  const { notMeasured, onlySome } = lotWords(words);
  const judged = judgedRuns(lot);
  const supplies = judged.flatMap(({ supply }) => supply ?? []);
  if (supplies.length === 0) return notMeasured;
  const widest = supplies.reduce((all, each) => ({
    lowestVolts: Math.min(all.lowestVolts, each.lowestVolts),
    highestVolts: Math.max(all.highestVolts, each.highestVolts),
    uncertaintyVolts: Math.max(all.uncertaintyVolts, each.uncertaintyVolts),
  }));
  const text = supplyText(widest, words);
  return supplies.length < judged.length ? onlySome(text, supplies.length, judged.length) : text;
}
