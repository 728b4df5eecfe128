import { create } from 'xmlbuilder2';
import { changesText } from '../diff/changes-text.ts';
import { identityOf, isCertification, type Lot, lotsOf } from '../lot/lot.ts';
import { lotWords } from '../lot/lot-wording.ts';
import { retestNotes, withoutClearedRuns } from '../lot/retests.ts';
import { printableLines } from '../printable-lines.ts';
import { isDriverRecord, type RunRecord, runName, subjectName } from '../record/run-record.ts';
import { headline } from '../summary/brief.ts';
import { concludeAmong } from '../summary/conclusion.ts';
import { presentFacts } from '../summary/facts.ts';
import { limitsOf } from '../summary/limits.ts';
import { runFacts } from '../summary/run-facts.ts';
import { waiverText } from '../waivers/waiver-text.ts';
import { ENGLISH } from '../wording/wording.ts';
import { type TestCase, testCases } from './test-cases.ts';

type Element = ReturnType<typeof create>;
type Runs = readonly [RunRecord, ...RunRecord[]];

interface Suite {
  readonly name: string;
  readonly runs: Runs;
  readonly cases: readonly TestCase[];
  readonly history: readonly string[];
}

/** JUnit XML: a suite for each chip and device, and in it a case for each rule. */
export function renderJunit(records: readonly RunRecord[]): string {
  const lots = lotsOf(records);
  const histories = historiesOf(records, lots);
  // JUnit must agree with the exit code, so a run that a retest cleared is only told of, and a gap is an error.
  const suites = [...namedSuites(withoutClearedRuns(records))].map(([name, runs]) => {
    const gaps = lots.filter((lot) => lot.missingRuns > 0 && runs.includes(lot.samples[0]?.counted as RunRecord));
    const history = runs.flatMap((run) => histories.get(run) ?? []);
    return { name, runs, history, cases: [...testCases(runs), ...gaps.map(gapCase)] };
  });
  const root = create({ version: '1.0', encoding: 'UTF-8' }).ele('testsuites', {
    name: 'segcheck',
    ...totals(suites.flatMap(({ cases }) => cases)),
    time: seconds(records),
  });
  for (const suite of suites) addSuite(root, suite);
  return `${root.end({ prettyPrint: true })}\n`;
}

/** By the run that counts of each part that had several: a line on each of them. */
function historiesOf(records: readonly RunRecord[], lots: readonly Lot[]): Map<RunRecord, string[]> {
  const notes = retestNotes(records, ENGLISH);
  const line = (run: RunRecord): string => headline(runName(run), concludeAmong(notes, run, ENGLISH), ENGLISH);
  const retested = lots.flatMap(({ samples }) => samples).filter(({ counted }) => notes.has(counted));
  return new Map(retested.map(({ counted, runs }) => [counted, runs.map(line)]));
}

function gapCase({ missingRuns }: Lot): TestCase {
  const message = lotWords(ENGLISH).missing(missingRuns);
  return { name: 'lot', result: 'error', message, body: message };
}

/** CI tracks a case by its name, so the name has no seed, and has the device's name only where two would clash. */
function namedSuites(records: readonly RunRecord[]): Map<string, Runs> {
  const groups = new Map<string, Runs>();
  for (const record of records) {
    const address = !isDriverRecord(record) && record.device?.address;
    const key = JSON.stringify([
      record.command,
      runName(record),
      address,
      isCertification(record) && identityOf(record),
    ]);
    const earlier = groups.get(key);
    groups.set(key, earlier ? [...earlier, record] : [record]);
  }
  const stems = [...groups.values()].map(([first]) => stemOf(first));
  const suites = new Map<string, Runs>();
  for (const runs of groups.values()) {
    const stem = stemOf(runs[0]);
    const wanted = stems.indexOf(stem) === stems.lastIndexOf(stem) ? stem : `${stem}.${slug(subjectName(runs[0]))}`;
    let name = wanted;
    for (let copy = 2; suites.has(name); copy++) name = `${wanted}-${copy}`;
    suites.set(name, runs);
  }
  return suites;
}

function stemOf(record: RunRecord): string {
  const file = isDriverRecord(record) ? record.source.name.split(/[\\/]/).at(-1) : undefined;
  const parts = [record.chip, record.command, file, record.labels?.sample];
  return parts.flatMap((part) => (part ? [slug(part)] : [])).join('.');
}

/** Removes dots among other things, because Jenkins splits a name into packages at them. */
function slug(text: string): string {
  return text.replace(/[^\p{L}\p{N}_-]+/gu, '_');
}

function addSuite(root: Element, { name, runs, cases, history }: Suite): void {
  const suite = root.ele('testsuite', {
    name,
    ...totals(cases),
    skipped: countOf(cases, 'skipped'),
    time: seconds(runs),
    timestamp: xmlText(runs[0].startedAt.slice(0, 19)),
  });
  const properties = suite.ele('properties');
  const facts = runs.flatMap((run) => presentFacts(runFacts(run, ENGLISH)));
  for (const field of new Set(facts.map(([field]) => field))) {
    const values = new Set(facts.filter(([other]) => other === field).map(([, value]) => value));
    properties.ele('property', { name: field, value: xmlText([...values].join('; ')) });
  }
  for (const { name: rule, result, message = '', body } of cases) {
    // Rules are checked together, so none has a time of its own.
    const testCase = suite.ele('testcase', { classname: name, name: xmlText(rule), time: '0.000' });
    if (result) testCase.ele(result, { message: xmlText(message) }).txt(xmlText(body));
    else if (body) testCase.ele('system-out').txt(xmlText(body));
  }
  const limits = new Set(runs.flatMap((run) => limitsOf(run, ENGLISH)));
  suite
    .ele('system-out')
    .txt(xmlText([...history, ...limits, waiverText(runs) + runs.map(changesText).join('')].join('\n')));
}

function totals(cases: readonly TestCase[]): Record<string, number> {
  return { tests: cases.length, failures: countOf(cases, 'failure'), errors: countOf(cases, 'error') };
}

function countOf(cases: readonly TestCase[], result: TestCase['result']): number {
  return cases.filter((testCase) => testCase.result === result).length;
}

function seconds(runs: readonly RunRecord[]): string {
  const each = runs.map((run) => Math.max(0, Date.parse(run.finishedAt) - Date.parse(run.startedAt) || 0));
  return (each.reduce((sum, ms) => sum + ms, 0) / 1000).toFixed(3);
}

/**
 * xmlbuilder2 lets through whatever looks like an entity, and the characters that XML forbids.
 * Jenkins and GitLab would attach a file that `[[ATTACHMENT|path]]` names.
 */
function xmlText(text: string): string {
  return printableLines(text)
    .replace(/[\p{Surrogate}\ufffe\uffff]/gu, '\ufffd')
    .replace(/\[(?=\[ATTACHMENT)/g, '[ ')
    .replaceAll('&', '&amp;');
}
