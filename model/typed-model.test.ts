import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { ownModelSource } from '../conformance/node/codegen/own-model.ts';
import { loadSpec } from '../conformance/node/load-spec.ts';
import { packageFile } from '../conformance/node/package-file.ts';
import { tempFolder } from '../reports/testing/temp-folder.ts';
import { formatStream } from '../spec/bus/format.ts';
import { LOOK } from '../spec/bus/stream.ts';
import { Chip } from './chip.ts';
import { headsOf } from './command-table.ts';
import * as models from './generated/index.ts';

const { vk1624, vk1629d, vk16d32aq, vk1q60 } = models;

describe('a typed model', () => {
  it("encodes commands as the sheets' bytes", () => {
    const stream = [
      vk1624.encode({ command: 'setDisplay', on: true, brightness: 7 }),
      vk1629d.encode({ command: 'readKeys', count: 4 }),
      vk16d32aq.encode({ command: 'write', address: 11, data: [0x3f] }),
      vk1q60.encode({ command: 'configure', brightness: 2, sevenSegment: true, on: true }),
    ];
    expect(formatStream(stream)).toBe('[0x8F] [0x42 r:4] [0x84 0x0B 0x3F] [0x48 0x29]');
  });

  it.each(Object.entries(models))('of the %s decodes what it encodes, for every legal command', (_, model) => {
    for (const form of Chip.of(model.spec).forms.filter(({ legal }) => legal)) {
      for (const head of headsOf(form)) {
        const command = model.decode([...head, ...Array(form.shortestBody).fill(0)]);
        expect(command?.command).toBe(form.name);
        const bytes = model
          .encode(command)
          .tokens.slice(1, -1)
          .map((token) => (token === 'r' ? 0 : token));
        expect(model.decode(bytes)).toEqual(command);
      }
    }
  });

  it('refuses what is not legal, a burst past the last address included', () => {
    expect(vk1624.isLegal({ command: 'write', address: 13, data: [0] })).toBe(true);
    expect(() => vk1624.encode({ command: 'write', address: 13, data: [0, 0] })).toThrow('is not a VK1624 command');
    expect([[0x42], [0x9f], [0x8f, 0x00], []].map((bytes) => vk1624.decode(bytes))).toEqual(Array(4).fill(undefined));
  });

  it('runs commands and requests together', () => {
    const state = vk1624.run([
      { command: 'write', address: 0, data: [0x3f] },
      LOOK,
      { command: 'setDisplay', on: true, brightness: 2 },
    ]);
    expect(state).toMatchObject({ on: true, brightness: 2, faults: ['ram.shown-unwritten'] });
    expect([state.lit[0], state.known[0]]).toEqual([0x3f, 0xf8ff]);
  });

  it("makes a wrong command name or field a compile error, for a user's own chip too", async () => {
    const { save } = tempFolder();
    save('package.json', { type: 'module' });
    save('own.ts', await ownModelSource(loadSpec(packageFile('examples', 'specs', 'tm1629a.json'))));
    const lines = [
      "import { vk1624 } from 'built-in'; import { tm1629aModel } from './own.ts';",
      "vk1624.encode({ command: 'setMode', mode: 3 });",
      "const on: boolean | null = vk1624.run('').on;",
      "tm1629aModel.encode({ command: 'setDisplay', on: true, brightness: 7 });",
      "vk1624.encode({ command: 'setMod', mode: 3 }); // wrong",
      "vk1624.encode({ command: 'setMode', mode: 4 }); // wrong",
      "vk1624.encode({ command: 'setMode' }); // wrong",
      "vk1624.encode({ command: 'setMode', mode: 3, on: true }); // wrong",
      "vk1624.encode({ command: 'readKeys', count: 1 }); // wrong",
      "vk1624.run('').asleep; // wrong",
      "tm1629aModel.encode({ command: 'readKeys', count: 1 }); // wrong",
      "tm1629aModel.encode({ command: 'setDisplay', on: 1, brightness: 7 }); // wrong",
    ];
    const user = save('user.ts', lines.join('\n'));
    const program = ts.createProgram([user], {
      strict: true,
      noEmit: true,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2023.d.ts'],
      types: [],
      allowImportingTsExtensions: true,
      paths: {
        'built-in': [packageFile('model', 'generated', 'vk1624.ts')],
        segcheck: [packageFile('model', 'typed-model.ts')],
      },
    });
    const source = program.getSourceFile(user);
    const failing = program
      .getSemanticDiagnostics(source)
      .map(({ start }) => lines[source.getLineAndCharacterOfPosition(start).line]);
    expect(failing).toEqual(lines.filter((line) => line.endsWith('// wrong')));
  });
});
