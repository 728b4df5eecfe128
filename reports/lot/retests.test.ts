import { expect, it } from 'vitest';
import { withBaseline } from '../diff/with-baseline.ts';
import { renderCertificate } from '../html/lot/render-certificate.tsx';
import { renderJunit } from '../junit/render-junit.ts';
import { renderMarkdown } from '../markdown/render-markdown.ts';
import { hasRegressed } from '../summary/outcome.ts';
import { summaryText } from '../summary/summary-text.ts';
import { lotRuns } from '../testing/lots.ts';
import { ENGLISH } from '../wording/wording.ts';

const junitCounts = (runs) => /failures="(\d+)" errors="(\d+)"/.exec(renderJunit(runs)).slice(1).map(Number);

it.each([
  ['A:fail B:empty A B', [0, 0]],
  ['A A:empty', [0, 0]],
  ['A A:fail', [1, 0]],
  ['A:fail A:empty', [1, 1]],
  ['A B:empty', [0, 1]],
])('JUnit fails the lot %s only as its exit code does', (script, counts) => {
  expect(junitCounts(lotRuns(script))).toEqual(counts);
});

it('JUnit tells of a failure that was cleared, keeps one that was not, and has an error for a gap', () => {
  expect(renderJunit(lotRuns('A:fail A'))).toMatch(/Fail\. 1 failure, in mode.change-blanks.*Run 1 of 2; run 2 counts/);
  expect(junitCounts(lotRuns('A:fail A', (at) => ({ seed: at })))).toEqual([1, 0]);
  expect(junitCounts(lotRuns('A B:fail C').toSpliced(1, 1))).toEqual([0, 1]);
});

it('JUnit keeps apart two lots that use the same id', () => {
  const runs = ['L1', 'L2'].flatMap((lot) => lotRuns('A', () => ({ labels: { lot } })));
  expect(renderJunit(runs).match(/<testsuite /g)).toHaveLength(2);
});

it.each([summaryText, renderMarkdown])(
  '%o says of a failure in a lot that conforms that it does not count',
  (render) => {
    expect(render(lotRuns('A:fail B A'))).toMatch(/1 failure, in mode.change-blanks\. .*Run 1 of 2; run 2 counts/);
  },
);

it('a failure that a retest cleared is neither a regression nor known', () => {
  const regresses = (old, now) => withBaseline(lotRuns(now), lotRuns(old), {}).some(hasRegressed);
  expect([regresses('A', 'A:fail A'), regresses('A:fail A', 'A:fail')]).toEqual([false, true]);
});

it('a certificate tells how often a part failed before it passed, and of which rules', () => {
  const html = renderCertificate(lotRuns('A:fail A:fail B:fail A B'));
  expect(html).toContain('passed on a retest: A (failed 2 times), B<');
  expect(html.match(/Rules broken[^<]*/g)).toEqual(['Rules broken only before a retest: mode.change-blanks']);
  expect(renderCertificate(lotRuns('A:fail B:fail A')).match(/Rules broken[^:]*/g)).toEqual(['Rules broken']);
});

it('a temperature is that of the runs that count, and is not claimed for the parts that have none', () => {
  const runs = lotRuns('A:fail A B', (at) => (at < 2 ? { labels: { temperature: ['85', '23'][at] } } : {}));
  expect(renderCertificate(runs)).toContain('>23 °C (as given, not measured), for 1 of 2 samples<');
});

it('an empty socket does not keep the other parts from being compared', () => {
  const runs = lotRuns('A B C:empty', (at) => ({ fingerprint: [], choices: at < 2 ? { point: 'wraps' } : {} }));
  expect(summaryText(runs)).toContain(ENGLISH.lot.alike);
});

it('Markdown names the customer that is given as it is issued', () => {
  expect(renderMarkdown(lotRuns('A B'), ENGLISH, { customer: 'Northwind' })).toContain('Customer: Northwind');
});
