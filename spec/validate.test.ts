import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { builtinIds, builtinSpec } from './builtin.ts';
import { problemsAfter } from './testing/patched.ts';
import { specProblems } from './validate.ts';

const json = (path: string) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
const command = (name: string, patch: object) => ({ definitions: { [name]: patch } });
const setting = (name: string, patch: object | null) => command('state', { properties: { [name]: patch } });
const point = (patch: object) => ({ 'x-points': { 'burst.past-end': patch } });
const irregular = (patch: object) => ({ 'x-irregular': { odd: { description: 'Odd', ...patch } } });

describe('the built-in specs', () => {
  const ajv = new Ajv({ strict: false });
  const meetsMetaSchema = ajv.compile(json('meta-schema.json'));
  const pleasesEditors = ajv.compile(json('generated/editor-schema.json'));

  it.each(builtinIds())('%s is a draft-07 schema that meets the meta-schema and the cross-checks', (id) => {
    const spec = builtinSpec(id);
    expect(spec.$id).toBe(id);
    expect(ajv.validateSchema(spec)).toBe(true);
    expect(meetsMetaSchema(spec)).toBe(true);
    expect(specProblems(spec)).toEqual([]);
    expect(pleasesEditors(json(`chips/${id}.json`))).toBe(true);
  });

  it('lets an editor flag a mistake in a patch, and a gap in a whole spec', () => {
    const patch = { $id: 'mine', title: 'Mine', 'x-extends': 'tm1637' };
    expect(pleasesEditors({ ...patch, 'x-keys': null, 'x-ram': { bytes: 4 } })).toBe(true);
    expect(pleasesEditors({ ...patch, 'x-ram': { byts: 4 } })).toBe(false);
    expect(pleasesEditors({ $id: 'mine', title: 'Mine' })).toBe(false);
  });

  it('can be given to ajv as it stands, to tell a legal command', () => {
    const isLegal = ajv.compile(json('chips/vk1624.json'));
    expect(isLegal({ command: 'setMode', mode: 3 })).toBe(true);
    expect(isLegal({ command: 'setMode', mode: 4 })).toBe(false);
    expect(isLegal({ command: 'readKeys', count: 1 })).toBe(false);
  });
});

describe('a mistake in a spec', () => {
  it.each<[string, object, string]>([
    ['vk1624', { 'x-ram': { byts: 4 } }, '/x-ram/byts: does not belong here. Did you mean bytes?'],
    ['vk1624', { 'x-ram': { capacity: 4 } }, 'Known: bytes, bytesPerGrid, fixedBy.'],
    ['vk1624', { 'x-bus': null }, ': needs "x-bus"'],
    ['vk1624', { 'x-bus': { order: 'lbs' } }, 'must be one of "lsb", "msb". Did you mean lsb?'],
    ['vk1624', { 'x-ram': { bytes: '0x0E' } }, 'must be of type integer. Write 0x0E as 14.'],
    ['vk1624', { 'x-ram': { bytes: 65 } }, '/x-ram/bytes: must be <= 64'],
    ['vk1624', { 'x-format': 2 }, '/x-format: must be 1'],
    ['vk1624', { title: '' }, '/title: must not be empty'],
    ['vk1624', { $id: 'My Chip' }, '/$id: must be lower-case letters'],
    ['vk1624', { 'x-display': { layouts: { 'a/b': {} } } }, '/x-display/layouts/a~1b: must be a whole number'],

    ['vk1624', command('setMode', { 'x-encoding': ['10 x:4 mode:2'] }), 'overlaps setMode: both match 0x80'],
    ['vk1q60', command('readKeys', { 'x-encoding': ['0x48'] }), 'overlaps configure: both match 0x48'],
    ['vk1624', command('setMode', { 'x-encoding': ['00 x:3 mode:2'] }), 'has 7 bits, not 8'],
    ['vk1624', command('setMode', { 'x-encoding': ['00 xxxx mode:2'] }), 'cannot read "xxxx"'],
    ['vk1624', command('setMode', { 'x-encoding': ['00 x:5 mode:1'] }), 'needs a maximum that fits in 1 bits'],
    ['vk1624', command('setMode', { 'x-encoding': ['00 x:3 hue:1 mode:2'] }), 'encodes hue, which is not one'],
    ['vk1624', command('setMode', { 'x-encoding': ['00 x:3 data:1 mode:2'] }), 'cannot be named data'],
    ['vk1624', command('setMode', { 'x-encoding': ['00 x:2 mode:2 mode:2'] }), 'has the field mode twice'],
    ['vk1624', command('setMode', { properties: { hue: { type: 'boolean' } } }), 'hue: has no bits'],
    ['vk1624', command('setMode', { properties: { mode: { type: 'array' } } }), 'needs the type integer or boolean'],
    ['vk1624', command('setMode', { properties: { mode: { minimum: 4 } } }), 'matches no byte'],
    ['vk1624', command('setMode', { properties: { command: { const: 'mode' } } }), '{ "const": "setMode" }'],
    ['vk1624', command('setMode', { required: ['mood'] }), 'required/0: there is no field "mood"'],
    ['vk1624', command('write', { properties: { data: null } }), 'a data body needs the field data'],
    ['vk1624', command('write', { properties: { data: { minItems: 2 } } }), 'a minItems of 0 or 1'],
    ['vk1624', command('write', { properties: { address: { minimum: 1 } } }), 'starts at 0'],
    ['vk1629d', command('readKeys', { properties: { count: { maximum: 0 } } }), 'a maximum from 1 to 32'],
    ['vk1624', irregular({ encoding: ['?:8', '?:8', '?:8'] }), 'stands for 16777216 different commands'],
    ['vk1624', irregular({ encoding: ['0x3F'], body: 'data' }), 'a data body needs the field address'],

    ['vk1624', { 'x-rules': { 'mode.layout': null } }, 'x-effects/0/rule: there is no rule "mode.layout"'],
    ['vk1624', { 'x-sheets': { en: null } }, '/x-rules/ram.map/cites/1/sheet: there is no sheet "en"'],
    ['vk1624', { definitions: { setMode: null } }, '/oneOf/0: there is no legal command "setMode"'],
    ['vk1624', { oneOf: [{ $ref: '#/definitions/write' }] }, '/definitions/setMode: is not listed in oneOf'],
    ['vk1624', { 'x-ram': { fixedBy: 'fxed' } }, 'there is no setting "fxed". Did you mean fixed?'],
    ['vk1624', { 'x-display': { layouts: { 1: { hides: ['SEG15'] } } } }, 'there is no segment "SEG15"'],
    ['vk1624', point({ reach: ['rom'] }), 'there is no reach "rom". Did you mean ram?'],
    ['vk1624', point({ triggers: [{ on: 'command', commands: ['wirte'] }] }), 'Did you mean write?'],
    ['vk1624', point({ triggers: [{ on: 'command', commands: ['write'], keeps: 'mode' }] }), 'no field "mode"'],
    ['vk16d32aq', { 'x-points': { 'current.steps': null } }, 'there is no point "current.steps"'],
    ['vk1624', { 'x-points': { 'ram.map': builtinSpec('vk1624')['x-points']['mode.ram'] } }, 'id of a rule too'],
    ['vk1624', { 'x-irregular': { write: { description: 'Odd', encoding: ['0x3F'] } } }, 'a legal command too'],

    ['vk1624', { 'x-display': { grids: 8 } }, '8 grids need more than 14 bytes of RAM'],
    ['vk1624', { 'x-ram': { bytes: 16 } }, 'its maximum must be 15, the last of 16 bytes of RAM'],
    ['vk1624', { 'x-display': { segments: ['SEG1', 'SEG1'] } }, 'segments/1: SEG1 is listed twice'],
    ['vk1629d', { 'x-display': { segments: [null] } }, 'needs at least one pin'],
    ['vk1624', { 'x-brightness': { order: [0, 1, 1] } }, 'must list each code from 0 to 7 once'],
    ['vk1624', { 'x-brightness': { bands: [{ values: { 9: 1 } }] } }, 'values/9: there is no code 9'],
    ['vk1624', { 'x-bus': { ack: true } }, 'a three-wire bus has no ACK slot'],
    ['vk1q60', { 'x-rules': { 'bus.ack': null } }, 'an ACK slot goes with a rule or point named bus.ack'],
    ['vk1624', { 'x-bus': { pins: { data: 'DIO' } } }, 'there is no pin DIO'],
    ['vk1629d', { 'x-keys': null }, 'reads keys, but there is no x-keys'],
    ['vk1629d', { 'x-keys': { columns: ['K0'] } }, 'must have 8 rows of 1'],
    ['vk1629d', { 'x-keys': { rows: ['KS1'], values: [[0, 0, 1, 32]] } }, 'KS1+K0 and KS1+K1 both have 0'],
    ['vk1629d', { 'x-keys': { rows: ['KS1'], values: [[0, 1, 2, 32]] } }, 'KS1+K3 is past the 32 bits read'],
    ['vk1629d', { 'x-keys': { format: 'code' } }, 'a code is one byte'],
    ['tm1637', { 'x-keys': { released: 0xf7 } }, 'KS1+K1 would read as no key'],
    ['vk1q60', { 'x-keys': { releasedMask: 0xc0 } }, 'needs "released"'],

    ['vk1624', setting('mode', { default: 4 }), 'mode/default: 4 is outside 0 to 3'],
    ['vk1624', setting('mode', { maximum: 2, default: 0 }), 'set/mode: 3 is outside 0 to 2'],
    ['vk1624', setting('hue', { type: 'integer' }), 'a setting needs a maximum below 30'],
    ['vk1624', setting('hue', { type: 'array' }), 'needs the type integer or boolean'],
    ['vk1624', setting('ram', { type: 'boolean' }), 'a setting cannot be named ram'],
    ['vk1624', command('setDisplay', { 'x-effects': [] }), 'no command sets on to true, so nothing would light'],
    ['vk1624', command('setDisplay', { 'x-effects': [] }), 'no command sets brightness to 0'],
    ['vk1624', { 'x-ram': { fixedBy: 'mode' } }, 'mode must be a boolean setting'],
    ['vk1624', { 'x-display': { layouts: { 4000000000: {} } } }, 'no command sets mode to 4000000000'],
    ['vk1624', { 'x-display': { layouts: null } }, 'layoutBy and layouts go together'],
    ['vk1624', point({ triggers: [{ on: 'overrun', when: { on: [2] } }] }), 'when/on: 2 is outside 0 to 1'],
    ['vk1624', point({ readings: [{ id: 'a', means: 'A', does: 'obey', set: { on: 'on' } }] }), 'not a field'],

    ['vk1624', command('state', { properties: { a: { type: 'integer', maximum: 29 } } }), 'have 7680 combinations'],
    ['vk1q60', command('sleep', { 'x-encoding': ['0x40', '?:8'] }), 'have 288 encodings'],
    ['tm1650', { 'x-keys': { combinations: [{ keys: ['KS1+K1', 'KS2+K1'], value: 1 }] } }, 'no key "KS1+K1"'],
    ['vk1624', { 'x-rules': { 'ram.map': { probes: ['lok'] } } }, '/x-rules/ram.map/probes/0: cannot read "lok"'],
    ['vk1624', point({ probes: ['prepare; [0xC0 FF]'] }), 'probes/0: cannot read "FF"'],
    ['vk1624', point({ probes: ['[0xC0; look'] }), 'a frame is left open'],
    ['vk1624', point({ probes: ['[0xC0 0x00:5000]'] }), '1000 bytes at most'],
    ['vk1624', point({ probes: ['wait 60000000'] }), '10 s at most'],
    ['vk1629d', point({ probes: ['keys KS9+K1'] }), 'there is no key "KS9+K1"'],
  ])('in %s, %j is explained', (id, patch, message) => {
    expect(problemsAfter(id, patch).join('\n')).toContain(message);
  });
});
