const VOCABULARY = 'spec/(bus|base)';
const CORE = 'spec|model|generators|reports';

/** Each folder, and what it may import besides itself. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  'spec/bus': 'spec/base',
  spec: 'spec',
  model: 'spec',
  generators: 'spec|model',
  reports: 'spec',
  'conformance/emulator': VOCABULARY,
  'conformance/dut': `${VOCABULARY}|conformance/emulator`,
  'conformance/avr': `${VOCABULARY}|conformance/emulator`,
  'conformance/chip': `${CORE}|conformance/(dut|emulator)`,
  'conformance/driver': `${CORE}|conformance/(emulator|avr)`,
};

module.exports = {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
      name: `imports-of-${folder.replace('/', '-')}`,
      severity: 'error',
      from: { path: `^${folder}/` },
      to: { path: `^(${CORE}|conformance)/`, pathNot: `^(${folder}|${allowed})/` },
    })),
    {
      name: 'nothing-imports-the-cli',
      severity: 'error',
      from: { pathNot: '^conformance/cli/' },
      to: { path: '^conformance/cli/' },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
  ],
  options: {
    exclude: '\\.test\\.ts$|/testing/|node_modules',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
