import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder that lasts for one test. `save` writes text or bytes as they are, and anything else as JSON. */
export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'segcheck-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const save = (name: string, content: unknown) => {
    writeFileSync(
      path(name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
    return path(name);
  };
  return { folder, path, save };
}
