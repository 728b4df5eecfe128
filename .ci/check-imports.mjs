// Enforces .dependency-cruiser.cjs. With a compiler it cannot use, dependency-cruiser sees no module and passes.
import { cruise } from 'dependency-cruiser';
import extractOptions from 'dependency-cruiser/config-utl/extract-depcruise-options';

const FOLDERS = ['spec', 'model', 'generators', 'reports', 'conformance'];
const { output } = await cruise(FOLDERS, await extractOptions('./.dependency-cruiser.cjs'));
const sources = output.modules.map(({ source }) => source).filter((source) => source.endsWith('.ts'));
const problems = [
  ...output.summary.violations.map(({ rule, from, to }) => `${from} imports ${to}, against ${rule.name}`),
  ...FOLDERS.filter((folder) => !sources.some((source) => source.startsWith(`${folder}/`))).map(
    (folder) => `no TypeScript module was seen in ${folder}/`,
  ),
];
console.log(problems.join('\n') || `The imports of ${sources.length} modules keep to the architecture.`);
if (problems.length > 0) process.exitCode = 1;
