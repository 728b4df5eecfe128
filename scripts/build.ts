// The steps of `npm run build` that follow the compiler.
import { cpSync } from 'node:fs';

// Users' scripts flash and rebuild the fixture's firmware from its released path.
cpSync('conformance/fixture/firmware', 'conformance/bridge', {
  recursive: true,
  filter: (path) => !path.endsWith('.test.ts'),
});
