import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { signaturePath } from '../../reports/record/signature.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { fileProblem } from '../node/file-problem.ts';
import { type Destination, fileIdentity, isPlainFile, openDestination } from './report-output/destination.ts';
import type { Terminal } from './terminal.ts';

interface PlannedReport extends Pick<Destination, 'identity'> {
  readonly path: string;
}

export interface Signer {
  /** The key's, such as "SHA256:…". Undefined when nothing will be signed. */
  readonly fingerprint?: string | undefined;
  /** Writes FILE.sig for a report that was just written with this text. */
  sign(report: PlannedReport, text: string): Promise<void>;
}

/** Call this before the run, so that a wrong key or passphrase costs no bench time. `key` is what `--sign` gave. */
export async function planSigning(
  key: string | undefined,
  reports: readonly PlannedReport[],
  inputs: readonly string[],
  terminal: Terminal,
): Promise<Signer> {
  if (key === undefined) return { sign: async ({ path }) => warnOfOldSignature(path, terminal) };
  const signatures = await planSignatures(key, reports, inputs, terminal);
  const { checkSignature, signText } = await import('../node/ssh-signature.ts');
  const trial = checkSignature('', signText('', key), '');
  if (trial.kind === 'changed') throw new InputError(`--sign: ${key} makes no valid signature: ${trial.reason}`);
  return {
    fingerprint: trial.key.split(' ').at(-1),
    async sign({ path }, text) {
      try {
        await signatures.get(path)?.write(signText(text, key));
      } catch (error) {
        throw new InputError(`it was written, but not signed: ${fileProblem(error)}`);
      }
    },
  };
}

/** The signature is left, as the report may have come out the same. */
function warnOfOldSignature(path: string, { stderr }: Terminal): void {
  if (!existsSync(signaturePath(path))) return;
  const warning = `${path} was written without --sign, so the older ${signaturePath(path)} may no longer match it`;
  stderr.write(`warning: ${printable(warning)}\n`);
}

/** Where each report's signature goes, by the report's path. */
async function planSignatures(
  key: string,
  reports: readonly PlannedReport[],
  inputs: readonly string[],
  terminal: Terminal,
): Promise<Map<string, Destination>> {
  const found = await stat(key).catch((error: unknown) => {
    throw new InputError(`--sign: cannot read the key ${key}: ${fileProblem(error)}`);
  });
  if (!found.isFile()) throw new InputError(`--sign: the key ${key} is not a file`);
  const keyFiles = await Promise.all([key, key.replace(/\.pub$/, ''), `${key}.pub`].map(fileIdentity));
  const taken = [
    ...keyFiles,
    ...(await Promise.all(inputs.map(fileIdentity))),
    ...reports.map((each) => each.identity),
  ];
  const signatures = new Map<string, Destination>();
  for (const { path, identity } of reports) {
    if (keyFiles.some((file) => file === identity)) throw new InputError(`a report would overwrite the key ${path}`);
    if (!(await isPlainFile(path))) continue;
    const destination = await openDestination('--sign', signaturePath(path), terminal);
    if (taken.includes(destination.identity)) throw new InputError(`--sign would overwrite ${signaturePath(path)}`);
    signatures.set(path, destination);
  }
  if (signatures.size === 0)
    throw new InputError('--sign needs a report in a file, as --json FILE or --html FILE writes');
  return signatures;
}
