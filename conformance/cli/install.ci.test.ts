// Installs the package as a user would, outside the checkout.
import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { EXHAUSTIVE } from '../../spec/testing/effort.ts';
import { packageFile } from '../node/package-file.ts';

const { dependencies, devDependencies } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
const TOOLS = [
  ...['typescript', 'vitest', '@types/node'].map((name) => `${name}@${devDependencies[name]}`),
  `fast-check@${dependencies['fast-check']}`,
];
/** npm hands its own settings to the scripts that it runs, this project's folder among them. */
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_(local_)?prefix)|VITEST|NODE_ENV)/.test(name),
  ),
);
const RELEASED_PATHS = [
  'conformance/bridge/bridge.hex',
  'conformance/bridge/build.sh',
  'conformance/bridge/src/main.c',
  'conformance/rtl/segcheck_bench.v',
  'dist/conformance/cli/main.js',
  'reports/record/generated/record.schema.json',
  'spec/chips/vk1624.json',
  'spec/generated/editor-schema.json',
  'spec/meta-schema.json',
];
const MISTAKES = `
import fc from 'fast-check';
import { check, commands, vk1624 } from 'segcheck';
fc.sample(commands('vk1624')).map((command) => vk1624.encode(command));
// @ts-expect-error
fc.sample(commands('vk1q60')).map((command) => vk1624.encode(command));
// @ts-expect-error
vk1624.encode({ command: 'setMood', mode: 0 });
// @ts-expect-error
vk1624.encode({ command: 'setMode', mode: 4 });
// @ts-expect-error
await check('vk1624', { level: 'slow' });
`;

function succeed(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env: ENV, encoding: 'utf8' });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** A repository of the working tree, with nothing installed or built. */
function repository() {
  const { folder } = tempFolder();
  const filter = (path) =>
    !['.git', 'node_modules', 'dist', 'coverage', 'conformance/bridge'].includes(relative(packageFile(), path));
  cpSync(packageFile(), folder, { recursive: true, filter });
  succeed(folder, 'git', 'init', '--quiet');
  succeed(folder, 'git', 'add', '.');
  succeed(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=', 'commit', '--quiet', '--message', 'Add all');
  return folder;
}

function install(...packages) {
  const { folder, path, save } = tempFolder();
  save('package.json', { type: 'module' });
  succeed(folder, 'npm', 'install', '--no-audit', '--prefer-offline', ...packages);
  const npx = (...args) => succeed(folder, 'npx', '--no', '--', ...args);
  return { folder, path, save, npx, installed: (file) => path(`node_modules/segcheck/${file}`) };
}

/** The git URL's test already builds from nothing, so CI packs the checkout as it was built. */
function tarball() {
  const { folder } = tempFolder();
  const source = EXHAUSTIVE ? repository() : packageFile();
  if (EXHAUSTIVE) succeed(source, 'npm', 'ci', '--no-audit');
  succeed(source, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

it('builds itself when installed from a git URL, and needs no vitest', () => {
  const { folder, npx, installed } = install('--allow-git=all', `git+${pathToFileURL(repository())}`);
  expect(npx('segcheck', 'trace', 'vk1624', installed('examples/captures/vk1624.vcd'))).toContain('PASS');
  expect(existsSync(installed('conformance/bridge/bridge.hex'))).toBe(true);
  expect(existsSync(installed('../vitest'))).toBe(false);
  succeed(folder, 'node', '--eval', "import('segcheck')");
});

it('works when installed from a tarball', () => {
  const { folder, path, save, npx, installed } = install(tarball(), ...TOOLS);

  expect(npx('segcheck', 'check', 'vk1624', '--level', 'quick', '--json', 'run.json')).toContain('PASS');
  npx('segcheck', 'report', 'run.json', '--html', 'run.html', '--lang', 'zh', '--junit', 'run.xml');
  npx('segcheck', 'spec', 'new', 'mine', '--from', 'tm1638');
  npx('segcheck', 'spec', 'types', 'mine.json', '--out', 'mine.ts');
  npx('segcheck', 'firmware', 'tm1637', installed('examples/firmware/tm1637.hex'), '--expect', '1234');
  npx('segcheck', 'replay', 'vk1q60', '[0x48 0x01] [0x68 0x3F]; look', '--dut', 'exec:segcheck fixture vk1q60');
  expect(RELEASED_PATHS.filter((file) => !existsSync(installed(file)))).toEqual([]);

  const libraries = ['-y', installed('conformance/rtl'), '-y', installed('examples/rtl')];
  succeed(folder, 'iverilog', '-o', 'chip.vvp', ...libraries, installed('examples/rtl/vk1624_tb.v'));
  npx('segcheck', 'check', 'vk1624', '--level', 'quick', '--dut', 'exec:vvp -n chip.vvp');

  copyFileSync(installed('examples/library/chip.test.ts'), path('chip.test.ts'));
  save('mistakes.ts', MISTAKES);
  save('tsconfig.json', { compilerOptions: { strict: true, module: 'nodenext', target: 'es2023', types: ['node'] } });
  npx('tsc', '--noEmit');
  npx('vitest', 'run', '--testTimeout', '120000');
});
