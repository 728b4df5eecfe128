import { expect, it } from 'vitest';
import { create } from 'xmlbuilder2';
import {
  chipRecord,
  driverFinding,
  driverRecord,
  failingRecord,
  finding,
  markupRecords,
  rule,
  WAIVER,
} from '../testing/records.ts';
import { applyWaivers } from '../waivers/apply-waivers.ts';
import { renderJunit } from './render-junit.ts';

const elements = (records, tag) => [...create(renderJunit(records)).node.getElementsByTagName(tag)];
const cases = (records) =>
  elements(records, 'testcase').map((element) =>
    [element.getAttribute('classname'), element.getAttribute('name'), element.firstElementChild?.nodeName]
      .join(' ')
      .trim(),
  );

it('has a case for each rule, named without the seed or the device', () => {
  expect(cases([failingRecord()])).toEqual(['vk1624.check ram.mapping', 'vk1624.check mode.change-blanks failure']);
  const [root] = elements([failingRecord()], 'testsuites');
  expect(['tests', 'failures', 'errors', 'time'].map((name) => root.getAttribute(name))).toEqual([
    '2',
    '1',
    '0',
    '2.500',
  ]);
});

it('gives a failure a message, and a body that stands alone', () => {
  const [failure] = elements([failingRecord()], 'failure');
  expect(failure.getAttribute('message')).toBe('expected dark, observed GRID1 SEG1 lit');
  for (const part of ['The statement of', '[0xC0 0x01]', 'Rev 1.3, 9.1', 'segcheck replay', '4711']) {
    expect(failure.textContent).toContain(part);
  }
});

it('skips a waived or untested rule, with the reason', () => {
  const untested = chipRecord({ chip: 'x', rules: [rule('keys', { status: 'untested', reason: 'no keys' })] });
  const skipped = elements([...applyWaivers([failingRecord()], [WAIVER]), untested], 'skipped');
  expect(skipped.map((element) => element.getAttribute('message'))).toEqual([
    'waived: fixed in rev B',
    'untested: no keys',
  ]);
});

it('makes an error of a fixture fault and of an incomplete certification', () => {
  const lost = chipRecord({ verdict: 'error', error: { message: 'the link closed', stderr: 'boom' } });
  expect(cases([lost]).at(-1)).toBe('vk1624.check run error');
  expect(elements([lost], 'error')[0].textContent).toContain('boom');
  expect(cases([chipRecord({ command: 'certify', complete: false })]).at(-1)).toBe('vk1624.certify run error');
});

it('fails a warning only in a strict run', () => {
  const findings = [driverFinding({ severity: 'warning' })];
  expect(cases([driverRecord({ findings })])[0]).toBe('vk1624.trace.boot_vcd address.out-of-range system-out');
  expect(cases([driverRecord({ findings, strict: true })])[0]).toMatch(/failure$/);
});

it('joins the seeds of a matrix, and keeps devices apart', () => {
  expect(cases([chipRecord({ seed: 1 }), failingRecord(), failingRecord([finding()], { seed: 3 })])).toEqual(
    cases([failingRecord()]),
  );
  const on = (name, address) => chipRecord({ device: { ...chipRecord().device, name, address } });
  expect(
    elements([on('a', '1'), on('b', '2'), on('b', '3')], 'testsuite').map((suite) => suite.getAttribute('name')),
  ).toEqual(['vk1624.check.a', 'vk1624.check.b', 'vk1624.check.b-2']);
});

it('keeps outside text as text', () => {
  const xml = renderJunit(markupRecords());
  expect(xml).not.toMatch(/<img|\]\]>|&(?!(amp|lt|gt|quot|#10);)|[\uffff\p{Surrogate}]/u);
  expect(xml).toContain('&amp;amp;&amp;foo;');
  expect(renderJunit([chipRecord({ caveats: ['[[ATTACHMENT|secret.txt]]'] })])).toContain('[ [ATTACHMENT|');
});
