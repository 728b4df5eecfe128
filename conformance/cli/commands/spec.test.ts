import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { builtinIds } from '../../../spec/builtin.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { segcheck } from '../testing/segcheck.ts';

const EXAMPLE = 'examples/specs/tm1629a.json';

describe('spec new', () => {
  it.each(builtinIds())('starts a valid, provisional spec from the %s', async (id) => {
    const { path } = tempFolder();
    for (const [name, ...flags] of [['patch.json'], ['whole.json', '--full']]) {
      expect((await segcheck(['spec', 'new', path(name), '--from', id, ...flags])).code).toBe(0);
      const spec = loadSpec(path(name));
      expect(spec['x-rules']).toEqual(loadSpec(id)['x-rules']);
      expect(spec['x-provisional']).toContain(id.toUpperCase());
      expect(spec['x-extends']).toBe(flags.length > 0 ? undefined : id);
    }
  });

  it.each([
    ['AiP1628', 'tm1628'],
    ['fd650', 'tm1650'],
    ['xy16d32', 'vk16d32aq'],
  ])('takes the documented chip with the number of %s', async (id, base) => {
    const { stdout } = await segcheck(['spec', 'new', id, '--out', '-']);
    expect(JSON.parse(stdout)).toMatchObject({ $id: id.toLowerCase(), 'x-extends': base });
  });

  it("links to the editor's schema, and to a base file, from where it is written", async () => {
    const file = tempFolder().path('child.json');
    await segcheck(['spec', 'new', 'child', '--from', EXAMPLE, '--out', file]);
    expect(loadSpec(file)['x-display'].segments).toHaveLength(16);
    expect(existsSync(resolve(dirname(file), loadSpec(file).$schema))).toBe(true);
  });

  it('never replaces a file', async () => {
    const file = tempFolder().save('mine.json', 'precious');
    const { code, stderr } = await segcheck(['spec', 'new', file, '--from', 'tm1637']);
    expect([code, stderr, readFileSync(file, 'utf8')]).toEqual([
      2,
      expect.stringContaining('already exists'),
      'precious',
    ]);
  });

  it.each([
    [['max7219'], 'Name the nearest with --from'],
    [['mine'], 'Name the nearest with --from'],
    [['tm1637'], 'is built in'],
    [['7 seg'], 'cannot be an id'],
    [['mine', '--from', 'tm163'], 'Did you mean'],
  ])('refuses %j', async (args, message) => {
    expect(await segcheck(['spec', 'new', ...args])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('spec check', () => {
  it('goes through every file, and exits 2 on a mistake', async () => {
    const bad = tempFolder().save(
      'bad.json',
      '{ "$id": "bad", "title": "Bad", "x-extends": "tm1637",\n  "x-displya": {} }',
    );
    const { code, stdout, stderr } = await segcheck(['spec', 'check', bad, EXAMPLE]);
    expect(code).toBe(2);
    expect(stderr).toContain('bad.json:2:3: /x-displya: does not belong here. Did you mean x-display?');
    expect(stdout).toContain('no mistakes. TM1629A has 3 commands');
  });

  it('warns of a rule that nothing tests, and no built-in spec has one', async () => {
    const rule = { statement: 'It glows', grade: 'required', needs: [], cites: [{ sheet: 'own' }] };
    const file = tempFolder().save('a.json', {
      $id: 'a',
      title: 'A',
      'x-extends': 'tm1637',
      'x-rules': { glow: rule },
    });
    expect((await segcheck(['spec', 'check', file])).stdout).toContain('names the rule glow, so it will stay untested');
    expect(await segcheck(['spec', 'check', ...builtinIds()])).toMatchObject({
      code: 0,
      stdout: expect.not.stringContaining('warning'),
    });
  });

  it('warns when a smaller RAM leaves addresses that nothing describes', async () => {
    const file = tempFolder().save('a.json', {
      $id: 'a',
      title: 'A',
      'x-extends': 'tm1640',
      definitions: { write: { properties: { address: { maximum: 11 }, data: { maxItems: 12 } } } },
      'x-ram': { bytes: 12 },
      'x-display': { grids: 12 },
    });
    expect((await segcheck(['spec', 'check', file])).stdout).toContain('no entry of x-irregular matches address 12');
  });

  it('says in one line that other JSON is no spec', async () => {
    const { code, stderr } = await segcheck(['spec', 'check', tempFolder().save('r.json', { format: 1, rules: [] })]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^error: \S+ is not a spec: [^\n]*\n$/)]);
  });
});

describe('spec types', () => {
  it('writes a module, replaces its own, and leaves any other file alone', async () => {
    const { path, save } = tempFolder();
    const { stdout } = await segcheck(['spec', 'types', EXAMPLE]);
    expect(stdout).toContain('export const tm1629aModel = new TypedModel<Tm1629aCommand, Tm1629aSettings>');
    for (const chip of ['tm1637', EXAMPLE])
      expect((await segcheck(['spec', 'types', chip, '--out', path('a.ts')])).code).toBe(0);
    expect(readFileSync(path('a.ts'), 'utf8')).toBe(stdout);
    expect((await segcheck(['spec', 'types', EXAMPLE, '--out', save('b.ts', 'precious')])).code).toBe(2);
    expect(readFileSync(path('b.ts'), 'utf8')).toBe('precious');
  });
});
