import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Every declaration that a built entry point exports or reaches, without comments. */
export function apiReport(entry: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'segcheck-api-'));
  const compilerOptions = { module: 'nodenext', target: 'es2023', strict: true, skipLibCheck: true, types: ['node'] };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: join(ROOT, entry),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'report',
        reportFolder: folder,
        reportTempFolder: folder,
      },
    },
  });
  try {
    Extractor.invoke(config, {
      localBuild: true,
      messageCallback: (message) => Object.assign(message, { handled: true }),
    });
    const report = readFileSync(join(folder, 'report.api.md'), 'utf8');
    // API Extractor leaves out what an entry adds to another module, such as vitest's matchers.
    const added = readFileSync(join(ROOT, entry), 'utf8').match(/^declare module .*?^}\n/gms) ?? [];
    return report.replace(/```\n$/, `${added.join('')}$&`).replace(/^ *\/[/*].*\n/gm, '');
  } finally {
    rmSync(folder, { recursive: true });
  }
}
