const VOCABULARY = 'spec/(bus|base)';
const MESSAGES = 'reports/messages';
const BASE = 'spec|model|generators|reports';
const PRODUCT = `${BASE}|conformance`;
/** The only code that may use Node: its adapters, the command line and the library's entries. */
const ON_NODE = 'conformance/(node/|cli/|[^/]+\\.ts$)';
const NODE_PACKAGES = 'commander|json-schema-to-typescript|serialport|write-file-atomic';

/** Each folder, and what it may import besides itself. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  'spec/bus': 'spec/base',
  spec: 'spec',
  model: 'spec',
  generators: `spec|model|${MESSAGES}`,
  [MESSAGES]: 'spec/base',
  reports: 'spec',
  'conformance/emulator': VOCABULARY,
  'conformance/dut': `spec|model|${MESSAGES}|conformance/emulator`,
  'conformance/chip': `${BASE}|conformance/(dut|fixture/host)`,
  'conformance/by-eye': `${BASE}|conformance/(chip|dut|driver/display|fixture/host)`,
  'conformance/mutation': `${BASE}|conformance/(chip|dut|emulator)`,
  'conformance/fixture/host': `${BASE}|conformance/dut`,
  'conformance/fixture/simulation': `${VOCABULARY}|conformance/(emulator|cosim/avr)`,
  'conformance/monitor': `${VOCABULARY}|conformance/capture`,
  'conformance/capture': `${VOCABULARY}|${MESSAGES}`,
  'conformance/driver': `${BASE}|conformance/(monitor|capture)`,
  'conformance/cosim': `${BASE}|conformance/(driver|monitor|capture|dut|emulator)`,
  'conformance/web': `${BASE}|conformance/(driver|monitor|capture|cosim|explain)`,
  'conformance/explain': `${BASE}|conformance/driver`,
};

module.exports = {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
      name: `imports-of-${folder.replaceAll('/', '-')}`,
      severity: 'error',
      from: { path: `^${folder}/` },
      to: { path: `^(${PRODUCT})/`, pathNot: `^(${folder}|${allowed})/` },
    })),
    {
      name: 'the-core-is-free-of-node',
      severity: 'error',
      from: { pathNot: `^${ON_NODE}` },
      to: { path: `^(${ON_NODE}|node_modules/(${NODE_PACKAGES})/)` },
    },
    {
      name: 'the-core-imports-no-module-of-node',
      severity: 'error',
      from: { pathNot: `^${ON_NODE}` },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'only-the-runner-knows-the-avr',
      severity: 'error',
      from: { path: '^conformance/cosim/(run|virtual)/' },
      to: { path: '^(conformance/cosim/avr|node_modules/avr8js)/' },
    },
    {
      name: 'nothing-imports-the-cli-or-the-scripts',
      severity: 'error',
      from: { pathNot: '^conformance/cli/' },
      to: { path: '^(conformance/cli|scripts)/' },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
  ],
  options: {
    exclude: '\\.test\\.ts$|/testing/|^conformance/bridge/',
    doNotFollow: 'node_modules',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
