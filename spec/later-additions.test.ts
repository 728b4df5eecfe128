import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { loadSpec } from '../conformance/node/load-spec.ts';
import { packageFile } from '../conformance/node/package-file.ts';
import { tempFolder } from '../reports/testing/temp-folder.ts';

function load(patch) {
  const file = tempFolder().path('mine.json');
  writeFileSync(file, JSON.stringify({ $id: 'mine', title: 'Mine', ...patch }));
  return loadSpec(file);
}

it('a stored spec with no keys inherits no later rule about keys, and keeps the other later ones', () => {
  const spec = loadSpec(packageFile('examples/specs/tm1629a.json'));
  expect(Object.keys(spec['x-rules'])).toContain('ram.retention');
  expect(
    [...Object.keys(spec['x-rules']), ...Object.keys(spec['x-points'])].filter((id) => id.startsWith('keys.')),
  ).toEqual([]);
});

it('a stored spec that had all the rules that there may be still loads', () => {
  const rule = { statement: 'Mine', grade: 'required', needs: [], cites: [{ sheet: 'own' }] };
  const own = Object.fromEntries(Array.from({ length: 3 }, (_, at) => [`mine.${at}`, rule]));
  const { 'x-rules': rules } = load({ 'x-extends': 'tm1628', 'x-rules': own });
  expect(Object.keys(rules)).toEqual(expect.arrayContaining(Object.keys(own)));
});

it('a stored spec with a rule of the name that a later point took still loads', () => {
  const rule = { statement: 'Pauses do no harm', grade: 'required', needs: ['look'], cites: [{ sheet: 'own' }] };
  const spec = load({ 'x-extends': 'vk1629d', 'x-rules': { 'frame.pause': rule } });
  expect(spec['x-points']).not.toHaveProperty(['frame.pause']);
  expect(spec['x-rules']).toHaveProperty(['keys.held']);
});

it("a spec's own mistake is still reported", () => {
  expect(() => load({ 'x-extends': 'vk1629d', 'x-brightness': { by: 'nothing' } })).toThrow(/no setting "nothing"/);
});
