import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packageFile } from '../../conformance/node/package-file.ts';
import { builtinIds, builtinSpec } from '../../spec/builtin.ts';
import { renderMarkdown } from '../markdown/render-markdown.ts';
import { quote, say } from '../messages/message.ts';
import { chipRecord, failingRecord } from '../testing/records.ts';
import { CHINESE } from './zh.ts';

/** A lab says 合格 and 不合格, 休眠, 软件仿真, 检验员 and 测试夹具. 通过 may still mean "through". */
const OTHER_WORDS = /[不未已]通过|通过(?=['"`（，。]|条件)|睡眠|待机|仿真器|模拟器|测试员|操作员|治具|工装/g;

it("no catalogue, wording or phrasebook has another word for one of the lab's", () => {
  const sources = ['reports', 'conformance']
    .flatMap((folder) => readdirSync(packageFile(folder), { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => /\.(tsx?|json)$/.test(path) && !/\.test\.|testing|generated|chinese-terms/.test(path));
  const found = sources.flatMap((path) =>
    (readFileSync(packageFile(path), 'utf8').match(OTHER_WORDS) ?? []).map((word) => `${path}: ${word}`),
  );
  expect(sources).toContain('reports/wording/wording.ts');
  expect(found).toEqual([]);
});

it("a spec's statements get the one word for sleep, and each of its readings a name", () => {
  for (const spec of builtinIds().map(builtinSpec)) {
    const said = [spec['x-rules'], spec['x-points'], spec['x-errata'] ?? {}].flatMap(Object.values);
    const texts = said.flatMap((each) => [CHINESE.statement(each), CHINESE.message(quote(each))]);
    expect(texts.join().match(OTHER_WORDS)).toBeNull();
    const readings = Object.values(spec['x-points']).flatMap((point) => point.readings.map(({ id }) => id));
    expect(readings.filter((id) => !/\p{Script=Han}/u.test(CHINESE.reading(id)))).toEqual([]);
  }
});

it('the verdict is 合格 or 不合格', () => {
  const headings = [chipRecord(), failingRecord()].map((record) => renderMarkdown([record], CHINESE).split('：')[0]);
  expect(headings).toEqual(['## ✅ 合格', '## ❌ 不合格']);
});

it("a fixture's message of two lines is translated, and its line break is not shown as an escape", () => {
  const message = say('fixture.miswired', { cause: say('fixture.no-current'), variable: 'X' });
  const failed = { verdict: 'error', complete: false, error: { message: message.text } } as const;
  for (const record of [chipRecord({ ...failed, messages: [message] }), chipRecord(failed)]) {
    expect(renderMarkdown([record], CHINESE)).toContain('请检查电流检测电路。如果接线');
    expect(renderMarkdown([record])).toContain('Check the current sense. If everything');
  }
});
