import { describe, expect, it } from 'vitest';
import {
  chipRecord,
  driverFinding,
  driverRecord,
  failingRecord,
  finding,
  firmwareRecord,
  markupRecords,
  sampleRecord,
  WAIVER,
} from '../testing/records.ts';
import { applyWaivers } from '../waivers/apply-waivers.ts';
import { CHINESE } from '../wording/zh.ts';
import { renderHtml } from './render-html.tsx';

const body = (records, language?) => renderHtml(records, language === 'zh' ? CHINESE : undefined).split('<body>')[1];
const text = (records, language?) =>
  body(records, language)
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');
const headings = (records) => [...body(records).matchAll(/<h2>(.*?)</g)].map((match) => match[1]);

describe('the report on a chip', () => {
  it('has the verdict and its limits first', () => {
    expect(text([failingRecord()])).toMatch(
      /^ Conformance report .* Fail 1 failure, in mode.change-blanks.* Limits of this verdict/,
    );
    expect(headings([failingRecord()])).toEqual([
      'Limits of this verdict',
      'The run',
      'Findings',
      'Rules',
      'Timing margins',
      'Brightness',
      'Fingerprint',
      'Coverage',
      'Datasheet errata',
      'Electrical limits, not measured',
    ]);
  });

  it('gives each rule its status, citation and counts, in either language', () => {
    expect(text([chipRecord()])).toContain('Pass The statement of ram.mapping ram.mapping VK1624 Rev 1.3, 9.1 40 31');
    expect(text([chipRecord()], 'zh')).toContain('合格 ram.mapping 的说明 ram.mapping VK1624 Rev 1.3, 9.1 40 31');
  });

  it('rings the LED that differs, dark where expected and lit where observed', () => {
    const ringed = [
      ...body([failingRecord()]).matchAll(/<circle class="(\w+)"[^>]*><\/circle><circle class="differs"/g),
    ];
    expect(ringed.map((match) => match[1])).toEqual(['dark', 'lit']);
    expect(body([failingRecord()])).toContain('class="dark faded"');
  });

  it('marks a brightness outside its tolerance', () => {
    const points = [0.5, 0.9, null].map((observed, code) => ({ code, observed, min: 0.4, max: 0.6 }));
    const chart = /<svg class="chart".*?<\/svg>/.exec(body([chipRecord({ brightness: { unit: 'duty', points } })]))[0];
    expect(chart.match(/(?<=<g class=")\w+/g)).toEqual(['pass', 'fail', 'untested']);
    expect(chart.match(/<circle/g)).toHaveLength(2);
  });

  it('counts it as margin when a chip needs less time than its limit', () => {
    const timing = [{ rule: 'timing.setup', limitNs: 100, worstNs: 60, uncertaintyNs: 0, outcome: 'met' }];
    expect(text([chipRecord({ timing })])).toContain('Met timing.setup 100 ns 60 ns +40 ns');
  });

  it('abridges the diagram of a long stream', () => {
    const page = body([failingRecord([finding({ stream: `${'[0xC0 0x01]; '.repeat(2000)}look` })])]);
    expect(page).toContain('⋮');
    expect(page.length).toBeLessThan(50_000);
  });

  it('shows a waived failure and its reason', () => {
    expect(text(applyWaivers([failingRecord()], [WAIVER]))).toMatch(/Pass with waivers.*Applied.*fixed in rev B/);
  });
});

it('a certificate carries its record', () => {
  const page = body([sampleRecord('A')]);
  expect(page).toContain('Certificate of conformance');
  expect(JSON.parse(Buffer.from(/base64,([^"]*)/.exec(page)[1], 'base64').toString())).toEqual(sampleRecord('A'));
});

it('a lot opens with its samples, and marks the odd reading', () => {
  const [overview, ...runs] = body([sampleRecord('A'), sampleRecord('B', 'wraps'), sampleRecord('C')]).split(
    '</article>',
  );
  expect(overview.match(/(?<=class="odd">)\w+/g)).toEqual(['wraps']);
  expect(overview).toContain('The fingerprint of sample B (my-clone) differs');
  expect(runs.join('')).not.toContain('<article');
});

describe('the report on a driver', () => {
  it('has the fault, the display over time, the margins and the frames', () => {
    const page = text([
      driverRecord({ findings: [driverFinding({ measured: { value: 3, limit: 2, unit: 'bytes' } })] }),
    ]);
    expect(page).toContain('3 bytes, against a limit of 2 bytes');
    expect(page).toMatch(/The display over time 1\? 2 ms on, brightness 7/);
    expect(page).toContain('Met timing.clock-low 400 ns 1 µs ± 10 ns +600 ns');
    expect(page).toContain('1.25 ms C0 06 write 1 byte at 0x00');
  });

  it('has what running the firmware showed', () => {
    const record = firmwareRecord({
      scenario: {
        name: 's',
        checks: [{ line: 4, timeNs: 1e6, subject: 'display', expected: '12', observed: '21', passed: false }],
      },
      sweep: [{ key: 'KS1+K0', printed: ['key 1'], display: '1', sameAs: ['KS2+K0'] }],
      portability: [{ point: 'p', reading: 'wraps', differs: 'yes', blame: { timeNs: 5, stream: '[0xC0]' } }],
    });
    expect(text([record])).toMatch(
      /Fail line 4, 1 ms The display 12 21.*KS1\+K0 key 1 1 KS2\+K0.*Differs p wraps 5 ns: \[0xC0\].*ready/,
    );
  });
});

it('keeps outside text as text', () => {
  const page = renderHtml(markupRecords());
  expect(page).toContain('&lt;img');
  expect(page).not.toContain('<img');
  expect(page.match(/<\/style>/g)).toHaveLength(1);
});

it('marks a byte that was not acknowledged, and keeps its frame apart from those that were', () => {
  const write = { ...driverRecord().frames[0], bytes: [0x48, 0x01] };
  const frames = ['NN', 'AA'].map((acks) => ({ ...write, acks }));
  expect(text([driverRecord({ frames })])).toMatch(/48\(NAK\) 01\(NAK\).*48 01/s);
});

it('gives equal frames in a row one line', () => {
  const poll = { startNs: 0, bytes: [0x42, 0], meaning: 'read keys, 1 byte' };
  const frames = [...Array(300).fill(poll), { ...poll, bytes: [0x42, 1] }];
  const shown = text([driverRecord({ frames })]);
  expect(shown).toContain('1–300 0 ns 42 00 read keys, 1 byte 300 times in a row 301 0 ns 42 01');
  expect(shown).not.toContain('more, which');
});
