import { fileURLToPath } from 'node:url';
import { segcheck } from '../../../cli/testing/segcheck.ts';

export const example = (name: string) =>
  fileURLToPath(new URL(`../../../../examples/firmware/${name}`, import.meta.url));

/** Runs `segcheck firmware`, and gives the record beside the text. `options` are split at spaces. */
export async function firmware(chip: string, file: string, options = '', ...more: string[]) {
  const args = ['firmware', chip, file, ...options.split(' ').filter(Boolean), ...more, '--json', '-'];
  const { code, stdout, stderr } = await segcheck(args);
  const record = stdout === '' ? undefined : JSON.parse(stdout);
  const rulesWith = (severity: string): string[] =>
    (record?.findings ?? []).flatMap((each) => (each.severity === severity ? [each.rule] : [])).sort();
  return {
    code,
    text: stderr,
    record,
    errors: rulesWith('error'),
    warnings: rulesWith('warning'),
    status: (id: string) => record.rules.find((rule) => rule.id === id)?.status,
    finding: (id: string) => record.findings.find(({ rule }) => rule === id),
  };
}
