import { execFile } from 'node:child_process';
import { beforeAll, expect, it } from 'vitest';
import { check } from './library.ts';
import { packageFile } from './node/package-file.ts';

const RUN = `
import { createVitest } from 'vitest/node';
const vitest = await createVitest('test', { config: false, watch: false, cache: false, include: ['*.suite.ts'], reporters: [{}] });
const { testModules: [module] } = await vitest.start();
const suites = [...module.children].map(({ name, children: [suite] }) => [name, {
  errors: suite.errors().map(({ message }) => message),
  tests: [...suite.children].map((test) => ({ name: test.name, ...test.result(), notes: test.annotations() })),
}]);
console.log(JSON.stringify(Object.fromEntries(suites)));
await vitest.close();
`;
const suites = {};
const testOf = (suite, id) => suites[suite].tests.find(({ name }) => name.startsWith(`${id}: `));
const statesOf = (suite) => new Set(suites[suite].tests.map(({ state }) => state));

beforeAll(async () => {
  const cwd = packageFile('conformance', 'testing');
  const stdout = await new Promise((resolve) =>
    execFile(process.execPath, ['--input-type=module', '--eval', RUN], { cwd }, (_, out, err) => resolve(out || err)),
  );
  Object.assign(suites, JSON.parse(stdout));
});

it('has one test for each rule of the record, and skips an untested one with its reason', async () => {
  const { rules } = await check('vk1624', { level: 'quick', seed: 1 });
  expect(suites.good.tests.map(({ name, state, note }) => [name, state, note])).toEqual(
    rules.map(({ id, statement, status, reason }) => [
      `${id}: ${statement}`,
      status === 'pass' ? 'passed' : 'skipped',
      reason,
    ]),
  );
  expect(statesOf('good')).toEqual(new Set(['passed', 'skipped']));
  expect(suites.good.errors).toEqual([]);
});

it("fails a broken rule's test with the counterexample and the seed", () => {
  expect(suites.faulty.tests.filter(({ state }) => state === 'failed')).toEqual([testOf('faulty', 'display.off')]);
  expect(testOf('faulty', 'display.off').errors[0].message).toMatch(/\[0x80\]; look.*expected +dark.*seed 1$/s);
});

it('passes nothing, and fails as a whole, when the device does not answer', () => {
  expect(statesOf('dead')).toEqual(new Set(['skipped']));
  expect(suites.dead.errors).toEqual([expect.stringContaining('NO VERDICT')]);
});

it('notes a warning on its test, and fails that test when strict', () => {
  expect(testOf('unusual', 'mode.ram')).toMatchObject({ state: 'passed', notes: [{ type: 'warning' }] });
  expect(testOf('strict', 'mode.ram').state).toBe('failed');
});
