import { describe, expect, it } from 'vitest';
import { lotHash, lotsOf } from '../../lot/lot.ts';
import { goodParts, lotRuns } from '../../testing/lots.ts';
import { chipRecord, markupRecords, rule } from '../../testing/records.ts';
import { CHINESE } from '../../wording/zh.ts';
import { renderHtml } from '../render-html.tsx';
import { renderCertificate } from './render-certificate.tsx';

const textOf = (html) =>
  html
    .split('<body>')[1]
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

describe('a certificate', () => {
  const labels = {
    vendor: 'Acme',
    part: 'AC1624',
    lot: 'L7',
    customer: 'Northwind',
    lotSize: '500',
    temperature: '23',
  };
  const supply = (at) => ({ lowestVolts: 4.9 + at / 100, highestVolts: 5 + at / 100, uncertaintyVolts: 0.03 });
  const runs = lotRuns('A:fail B A', (at) => ({ labels, supply: supply(at) }));

  it("is headed with the vendor's part, and has all that a customer needs", () => {
    const hash = lotHash(lotsOf(runs)[0]);
    const text = textOf(renderCertificate(runs, undefined, { fileName: 'my cert.html', signedWith: 'SHA256:key' }));
    expect(text).toContain(`Certificate of conformance No. 20260301-${hash.slice(0, 8).toUpperCase()} AC1624 Acme`);
    for (const part of [
      'Lot size 500 Tested 2 Passed 2 Failed 0',
      'Failed at first, and passed on a retest: A',
      'Customer Northwind Lot L7 Reference datasheet VK1624 Rev 1.3 Suite version 1',
      'Fixture my-clone (exec) Measured supply 4.91 to 5.02 V ± 0.03 V Temperature 23 °C (as given',
      'Covered 2 of 2 required functional rules: display RAM (1), display modes (1)',
      'The 498 other parts of the lot',
      'Approved by',
      hash,
      'signed with the key SHA256:key',
      "-s 'my cert.html.sig'",
    ]) {
      expect(text).toContain(part);
    }
  });

  it('takes details that are given later, and keeps its hash', () => {
    const html = renderCertificate(runs, CHINESE, { customer: '北风', lotSize: '1', certificateNumber: 'QA-9' });
    expect(textOf(html)).toMatch(/符合性证书 编号 QA-9.*多于所给批量 1.*委托方 北风/);
    expect(html).toContain(lotHash(lotsOf(runs)[0]));
  });

  it.each(['A B:fail', 'A B:empty', 'A B:incomplete'])('is not called one for the lot %s', (script) => {
    const html = renderCertificate(lotRuns(script));
    expect(html).not.toMatch(/certificate of conformance|conforms/i);
    expect(textOf(html)).toMatch(/(Failed|No verdict yet): B/);
  });

  it('covers a rule or a supply only as far as every part was seen', () => {
    const expected = (status) => rule('frame.pause', { grade: 'expected', status });
    const some = lotRuns('A B', (at) => ({
      rules: [expected(at === 0 ? 'pass' : 'untested')],
      ...(at === 0 && { supply: supply(0) }),
    }));
    expect(textOf(renderCertificate(some))).toMatch(/measured on 1 of 2 samples.*Not covered.*Untested: frame.pause/);
  });
});

describe("a lot's report", () => {
  it('has a line for each part, and detail only for those that stand out', () => {
    const text = textOf(renderHtml(lotRuns(`${goodParts(20)} F:fail G:fail F E:empty`)));
    expect(text.match(/Conforms P\d+ /g)).toHaveLength(20);
    expect(text.match(/(?<=Sample )[A-Z]\d* /g)).toEqual(['F ', 'G ', 'E ']);
    expect(text).toMatch(/Sample F Run 1: Fail .* Run 2 \(counts\): Conforms/);
    expect(text.match(/Seen on: F, G/g)).toHaveLength(1);
    expect(text).toContain('0 3.125% to 9.375% 23 6.25% 6.25% 6.25% 0% 0');
  });

  it('says in its detail how a good part differs, in Chinese with Chinese stops', () => {
    const runs = lotRuns('A B C', (at) => ({ choices: { 'burst.past-end': at === 1 ? 'wraps' : 'dropped' } }));
    expect(textOf(renderHtml(runs))).toMatch(/Sample B Unlike the rest [^:]*: burst.past-end = wraps Conforms/);
    expect(renderHtml(runs, CHINESE)).toContain('：合格。共 3 个样品');
  });

  it("carries the lot's file", () => {
    const runs = lotRuns('A B');
    expect(JSON.parse(Buffer.from(/base64,([^"]*)/.exec(renderHtml(runs))[1], 'base64').toString())).toEqual(runs);
  });

  it('lists what changed since a baseline, once', () => {
    const changes = [{ kind: 'untested', subject: 'ram.mapping', detail: 'not observed', regression: true }];
    const runs = lotRuns('A B', () => ({ baseline: { startedAt: null, specChanged: false, changes } }));
    expect(textOf(renderHtml(runs)).match(/Now untested ram.mapping/g)).toHaveLength(1);
  });

  it('gives different lots a page each, under an overview whose links lead to them', () => {
    const runs = [
      ...lotRuns('A B C', (at) => ({ lotRun: undefined, labels: { lot: at < 2 ? 'L1' : 'L2' } })),
      chipRecord(),
    ];
    const html = renderHtml(runs);
    expect(textOf(html)).toMatch(/^ Combined report .* 2 different lots/);
    expect(new Set(html.match(/(?<=href="#)[\w-]+/g))).toEqual(new Set(html.match(/(?<=<article id=")[\w-]+/g)));
  });
});

it.each([renderHtml, renderCertificate])('keeps outside text as text in %o', (render) => {
  const [{ labels, device, caveats, findings }] = markupRecords();
  const outside = { ...labels, customer: labels.lot, temperature: labels.lot, lotSize: labels.lot };
  const html = render(lotRuns('A:fail A:fail', () => ({ labels: outside, device, caveats, findings })));
  expect(html).toContain('&lt;img');
  expect(html).not.toMatch(/<img|[^\P{Cc}\n]|\p{Bidi_Control}/u);
});
