import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { certifySpec } from '../../conformance/chip/certify.ts';
import { builtinSpec } from '../../spec/builtin.ts';
import { chipRecord, driverRecord, failingRecord, rule, sampleRecord, WAIVER } from '../testing/records.ts';
import { applyWaivers } from '../waivers/apply-waivers.ts';
import { parseRecords } from './parse-records.ts';

const read = (record) => () => parseRecords(JSON.stringify(record), 'r.json');
const lost = { message: 'lost' };
const untested = [rule('ram.mapping'), rule('mode.change-blanks', { status: 'untested' })];
const [waived] = applyWaivers([failingRecord()], [WAIVER]);
const failedAs = (status) => ({ ...failingRecord(), complete: false, rules: [rule('mode.change-blanks', { status })] });
const noChanges = { startedAt: null, specChanged: false, changes: [] };
const broken = [{ rule: 'ram.mapping', limitNs: 1, worstNs: 2, uncertaintyNs: 0, outcome: 'broken' }];

it.each([
  [{ ...failingRecord(), findings: [], verdict: 'pass' }, 'its verdict is pass, but mode.change-blanks failed'],
  [{ ...failingRecord(), findings: [] }, 'its verdict is fail, but no finding fails it'],
  [{ ...failingRecord(), verdict: 'error', error: lost }, 'its verdict is error, but mode.change-blanks failed'],
  [{ ...failingRecord(), rules: chipRecord().rules }, 'the status of mode.change-blanks is pass, but its findings'],
  [{ ...failingRecord(), baseline: noChanges }, 'mode.change-blanks failed, but is neither a regression nor known'],
  [chipRecord({ error: lost }), 'its verdict is pass, but the run ended in an error'],
  [chipRecord({ verdict: 'error', error: lost }), 'it is marked complete, but the run did not finish'],
  [chipRecord({ rules: untested }), 'it is marked complete, but mode.change-blanks is untested'],
  [driverRecord({ rules: untested }), 'it is marked complete, but mode.change-blanks is untested'],
  [sampleRecord('A', 'dropped', { complete: false }), 'it is marked incomplete, but every required rule passed'],
  [chipRecord({ complete: false }), 'it is marked incomplete, but every required rule passed'],
  [{ ...failingRecord(), command: 'certify', complete: false }, 'it is marked incomplete, but every required rule was'],
  [failedAs('warn'), 'the status of mode.change-blanks is warn, but its findings say otherwise'],
  [failedAs('untested'), 'the status of mode.change-blanks is untested, but its findings say otherwise'],
  [chipRecord({ rules: [rule('t', { kind: 'timing', observed: 0 })] }), 'the status of t is pass, but it was not'],
  [chipRecord({ rules: [] }), 'its verdict is pass, but it lists no rule'],
  [chipRecord({ rules: [rule('a', { status: 'warn' })] }), 'the status of a is warn, but it has no finding'],
  [chipRecord({ rules: [rule('a', { status: 'waived' })] }), 'the status of a is waived, but it has no finding'],
  [chipRecord({ rules: [rule('a', { observed: 0 })] }), 'the status of a is pass, but it was not observed'],
  [chipRecord({ timing: broken }), 'the status of ram.mapping is pass, but its limit is broken'],
  [chipRecord({ device: null }), 'its verdict is pass, but the device never answered'],
  [{ ...waived, waivers: [] }, 'mode.change-blanks is waived, but no waiver names it'],
  [chipRecord({ waivers: waived.waivers }), 'a waiver of mode.change-blanks is applied, but there is no such finding'],
])('refuses a record in which %$: $1', (record, contradiction) => {
  expect(read(record)).toThrow(`r.json is damaged: ${contradiction}`);
});

it.each(['certify', 'check', 'firmware', 'trace'])('reads the %s record of the first release', (name) => {
  const text = readFileSync(new URL(`../testing/format-1/${name}.json`, import.meta.url), 'utf8');
  expect(parseRecords(text, name)).toEqual([JSON.parse(text)].flat());
});

it('reads a run that --bail ended early, also once its failure is waived', () => {
  const bailed = { ...failingRecord(), complete: false };
  for (const record of [bailed, ...applyWaivers([bailed], [WAIVER])]) expect(read(record)()).toEqual([record]);
});

it('notices that a failing rule was taken out with its finding', async () => {
  const samples = [{ dut: 'emulator:fault=mode-keeps-on' }];
  const [failed] = await certifySpec(builtinSpec('vk1624'), samples, { seed: 1, level: 'quick' });
  expect(read(failed)()).toEqual([failed]);
  const rules = failed.rules.filter(({ status }) => status === 'pass');
  expect(read({ ...failed, verdict: 'pass', complete: true, findings: [], rules })).toThrow('its rules leave that out');
});

it.each([
  ['"messages"', `${'['.repeat(20_000)}${']'.repeat(20_000)}`, 'it is nested too deeply'],
  ['"later"', `${'{"a":'.repeat(20_000)}1${'}'.repeat(20_000)}`, 'it is nested too deeply'],
  ['/* */ "__proto__"', '{ "labels": { "lot": "other" } }', 'it has a field named __proto__'],
])('refuses a field %s that could not be hashed', (name, value, problem) => {
  const text = JSON.stringify(chipRecord()).replace('{', `{${name}:${value},`);
  expect(() => parseRecords(text, 'r.json')).toThrow(`r.json is damaged: ${problem}`);
});
