import { mkdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { specSummary } from '../../reports/record/spec-messages.ts';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { builtinIds, builtinSpec } from '../../spec/builtin.ts';
import { citationsOf } from '../../spec/chip-spec.ts';
import { factsOf } from '../../spec/facts.ts';
import { extendSpec } from '../../spec/merge-patch.ts';
import { timingRulesOf } from '../../spec/timing-rules.ts';
import { loadSpec } from './load-spec.ts';

const MINE = { $id: 'mine', title: 'Mine', 'x-extends': 'vk1624' };

function failure(idOrPath: string): string {
  try {
    loadSpec(idOrPath);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return (error as Error).message;
  }
  throw new Error(`${idOrPath} was loaded`);
}

describe('a chip id', () => {
  it.each([
    ['VK1629D', 'vk1629d'],
    ['vk1628a', 'vk1628'],
    ['VK1668B', 'vk1668'],
    ['vk1640a', 'vk1640'],
    ['vk1640b', 'vk1640b'],
    ['vk16d33aa', 'vk16d33'],
    ['vk16d33aq', 'vk16d33'],
    ['vk16d33q', 'vk16d33'],
  ])('%s is the %s', (name, id) => expect(loadSpec(name).$id).toBe(id));

  it('is provisional exactly when Vinka publishes no sheet for it', () => {
    const documented = builtinIds().filter((id) => !specSummary(builtinSpec(id)).provisional);
    expect(documented.filter((id) => id.startsWith('vk'))).toEqual(['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60']);
    expect(documented).toHaveLength(15);
  });

  it('names its own sheet as its source', () => {
    for (const { title, sheet, provisional } of builtinIds().map((id) => factsOf(loadSpec(id)))) {
      if (!provisional) expect(sheet).toMatch(new RegExp(`^${title}`));
    }
  });

  it('needs a look for every rule that is not about ACKs or key bytes alone', () => {
    for (const id of builtinIds()) {
      const blind = Object.entries(loadSpec(id)['x-rules']).filter(([, { needs }]) => !needs.includes('look'));
      for (const [rule] of blind) expect(rule, id).toMatch(/^(bus\.ack|keys\.(?!no-disturb).*)$/);
    }
  });

  it('gets a suggestion when mistyped', () => {
    expect(failure('vk16244')).toBe('unknown chip "vk16244". Did you mean vk1624?');
    expect(failure('')).toContain('"segcheck chips" lists them');
  });
});

describe('x-extends', () => {
  it('hands down behaviour, but not errata, ratings, aliases or pin numbers', () => {
    const spec = loadSpec(tempFolder().save('mine.json', MINE));
    expect(spec['x-rules']).toEqual(loadSpec('vk1624')['x-rules']);
    expect(specSummary(spec)).toMatchObject({ title: 'Mine', errata: [], electrical: [] });
    expect(spec['x-pinout']).toEqual({ pins: expect.arrayContaining(['SEG12/GRID7']), numbered: false });
    expect(loadSpec(tempFolder().save('a.json', { ...MINE, 'x-extends': 'vk1628' }))['x-aliases']).toBeUndefined();
  });

  it("cites a relative's own sheet for the rules that it inherits", () => {
    const cited = (id: string) => citationsOf(loadSpec(id), loadSpec(id)['x-rules']['ram.map'].cites);
    expect(cited('vk1629d')).toEqual(['VK1629D, 5']);
    expect(cited('tm1637')).toEqual(['TM1637 Rev 2.4, p2-5, p10']);
    expect(cited('vk1651')).toEqual(['TM1651 Rev 1.1, p2-5, p10']);
  });

  it('drops the translation of a statement that is replaced', () => {
    const rules = { 'ram.map': { statement: 'Mine' }, 'ram.isolation': { inferred: true } };
    const merged = extendSpec(loadSpec('vk1624'), { 'x-rules': rules })['x-rules'];
    expect([merged['ram.map'].zh, merged['ram.isolation'].zh]).toEqual([undefined, '写入只改变被寻址的单元']);
  });

  it('keeps nothing of a sheet that is replaced', () => {
    const patch = { ...MINE, 'x-extends': 'tm1637', 'x-sheets': { own: { title: 'Mine' } } };
    const spec = loadSpec(tempFolder().save('mine.json', patch));
    expect(citationsOf(spec, spec['x-rules']['ram.map'].cites)).toEqual(['Mine']);
    expect(citationsOf(spec, spec['x-points']['power.display'].cites)).toEqual(['PT6964, p7']);
  });

  it('finds a file beside the one that names it', () => {
    const { save, path } = tempFolder();
    mkdirSync(path('family'));
    save('family/base.json', { ...MINE, description: 'From the base' });
    const child = save('family/child.json', { $id: 'child', title: 'Child', 'x-extends': './base.json' });
    expect(loadSpec(child)).toMatchObject({ $id: 'child', description: 'From the base' });
  });

  it('refuses a circle, a missing base and a borrowed name', () => {
    const { save } = tempFolder();
    save('b.json', { ...MINE, 'x-extends': 'a.json' });
    expect(failure(save('a.json', { ...MINE, 'x-extends': 'b.json' }))).toMatch(/b\.json:1:30: .* in a circle/);
    expect(failure(save('c.json', { ...MINE, 'x-extends': 'gone.json' }))).toMatch(/c\.json:1:30: there is no file/);
    expect(failure(save('d.json', { ...MINE, 'x-extends': 'tm16377' }))).toMatch(/:1:30: .*Did you mean tm1637\?/);
    expect(failure(save('e.json', { ...MINE, 'x-extends': 'a' }))).toContain('Did you mean a.json?');
    expect(failure(save('f.json', { 'x-extends': 'tm1637' }))).toContain('needs its own "$id"');
  });
});

describe('a spec file', () => {
  it('may have comments, trailing commas and any byte-order mark', () => {
    const text = '\uFEFF// mine\n{ "$id": "mine", "title": "Mine", "x-extends": "tm1637", }';
    for (const encoding of ['utf8', 'utf16le'] as const) {
      expect(loadSpec(tempFolder().save('mine.json', Buffer.from(text, encoding))).title).toBe('Mine');
    }
  });

  it('has each mistake placed by line and column, its own before those it inherits', () => {
    const lines = [
      '{',
      '  "$id": "mine", "title": "Mine", "x-extends": "vk1629d",',
      '  "x-ram": { "bytes": 14 },',
      '  "x-display": { "grids": 7, "segments": ["SEG1",',
      '      "SEG1"] }',
      '}',
    ];
    const message = failure(tempFolder().save('mine.json', lines.join('\r\n')));
    expect(message.replaceAll(/\S*mine\.json/g, 'F').split('\n')).toEqual([
      'F has 3 mistakes:',
      '  F:5:7: /x-display/segments/1: SEG1 is listed twice',
      expect.stringContaining(
        'F:1:1: /definitions/write/properties/address (inherited from vk1629d): its maximum must be 13',
      ),
      expect.stringContaining('/definitions/write/properties/data (inherited from vk1629d)'),
    ]);
  });

  it.each([
    ['', 'is empty'],
    ['[]', 'it is not a JSON object'],
    ['\0\x01\x02', 'it is not a JSON object'],
    ['{\n "a": 1\n "b": 2 }', ':3:2: not valid JSON: comma expected'],
    ['{ "title": "A",\n  "title": "B" }', ':2:3: "title" is given twice'],
    ['{ "x-rules": { "__proto__": {} } }', '"__proto__" is reserved by JavaScript'],
    [`{ "a": ${'['.repeat(100)}${']'.repeat(100)} }`, 'nested too deeply'],
    [`{ "a": ${'['.repeat(500_000)}`, 'nested too deeply'],
    [' '.repeat(2_000_000), 'it is over 1 MiB'],
    [JSON.stringify({ ...MINE, 'x-sheets': { zh: null } }), /has a mistake:\n.*no sheet "zh".* \(\d+ places\)$/],
    [JSON.stringify({ ...MINE, 'x-aliases': Array(100).fill(1) }), /and 70 more$/],
  ])('that is unusable says why (%#)', (text, message) => {
    expect(failure(tempFolder().save('bad.json', text))).toMatch(message);
  });

  it('that cannot be read says why', () => {
    const { folder, path } = tempFolder();
    expect(failure(folder)).toContain('it is a folder');
    expect(failure(path('gone.json'))).toContain('no such file or directory');
  });
});

describe('timing limits', () => {
  const limits = (id: string) =>
    Object.fromEntries(
      timingRulesOf(loadSpec(id)).map((rule) => [rule.id.slice(7), rule.borrowed ? `(${rule.minNs})` : rule.minNs]),
    );
  const threeWire = { 'clock-rate': 1000, setup: 100, hold: 100, 'strobe-high': 1000, 'clock-to-strobe': 1000 };
  const pulses = (ns: number | string) => ({ 'clock-low': ns, 'clock-high': ns });

  it.each([
    ['vk1629d', { ...threeWire, ...pulses(400), 'read-wait': 1000 }],
    ['tm1638', { ...threeWire, ...pulses(400), 'read-wait': 1000 }],
    ['tm1628', { ...threeWire, ...pulses(500), 'read-wait': 2000 }],
    ['tm1620', { ...threeWire, ...pulses(500) }],
    ['tm1618', { ...threeWire, ...pulses(400), 'read-wait': 1000 }],
    ['tm1616', { ...threeWire, ...pulses(400) }],
    ['tm1637', { 'clock-rate': 2000, ...pulses(400), setup: 100, hold: 100, 'read-wait': 1000 }],
    ['tm1640', { 'clock-rate': 1000, ...pulses(400), setup: 100, hold: 100 }],
  ])('of the %s are those of its sheet', (id, expected) => expect(limits(id)).toEqual(expected));

  it('are marked as borrowed where the sheet has none', () => {
    expect(limits('vk1624')).toMatchObject({ 'clock-rate': 1000, ...pulses('(500)'), setup: '(100)' });
    expect(limits('tm1668')).toMatchObject({ 'clock-rate': '(1000)', 'read-wait': '(2000)' });
    expect(limits('vk16d32aq')).toMatchObject({ 'clock-low': 1300, 'clock-high': 600, 'stop-setup': '(600)' });
    expect(limits('vk1q60')).toMatchObject({ setup: 30, hold: 10, 'power-on': 60e6, 'clock-rate': '(250)' });
    expect(limits('tm1650')).toMatchObject({ 'clock-rate': 250 });
  });
});
