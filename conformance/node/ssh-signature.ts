import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SIGNATURE_NAMESPACE, signaturePath } from '../../reports/record/signature.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { fileProblem } from './file-problem.ts';

/** `key` is the type and the fingerprint, such as "ED25519 key SHA256:…". `reason` is in the words of ssh-keygen. */
export type SignatureCheck =
  | { readonly kind: 'genuine'; readonly key: string; readonly signer: string }
  | { readonly kind: 'other-key'; readonly key: string; readonly reason: string }
  | { readonly kind: 'changed'; readonly reason: string };

interface Outcome {
  readonly ok: boolean;
  readonly stdout: string;
  readonly reason: string;
}

const IN_NAMESPACE = ['-n', SIGNATURE_NAMESPACE];

/** Signs as git does: through a file, so that ssh-keygen can ask for a passphrase on the terminal. */
export function signText(text: string, keyPath: string): string {
  return withFiles({ report: text }, ({ report }) => {
    const { ok, reason } = sshKeygen('sign', [...IN_NAMESPACE, '-f', keyPath, report]);
    // ssh-keygen 9.2 can exit 0 without a signature.
    if (ok && existsSync(signaturePath(report))) return readFileSync(signaturePath(report), 'utf8');
    throw new InputError(`ssh-keygen cannot sign with ${keyPath}: ${reason}`);
  });
}

/** `signers` is the text of a file in OpenSSH's "allowed signers" format. */
export function checkSignature(content: Uint8Array | string, signature: string, signers: string): SignatureCheck {
  return withFiles({ signature, signers }, (paths) => {
    const intact = sshKeygen('check-novalidate', [...IN_NAMESPACE, '-s', paths.signature], content);
    if (!intact.ok) return { kind: 'changed', reason: intact.reason };
    const key = /(?<= with )\S+ key \S+/.exec(intact.stdout)?.[0] ?? '';
    const files = ['-f', paths.signers, '-s', paths.signature];
    let last = sshKeygen('find-principals', files);
    // It names only the first line that has the key, and that line may be for another namespace.
    const forUs = signers.match(new RegExp(`^[^\\s#,"]+(?=.*namespaces=.*${SIGNATURE_NAMESPACE})`, 'gm')) ?? [];
    for (const signer of last.ok ? new Set([...last.stdout.trim().split(/\r?\n/), ...forUs]) : []) {
      last = sshKeygen('verify', [...IN_NAMESPACE, ...files, '-I', signer], content);
      if (last.ok) return { kind: 'genuine', key, signer };
    }
    return { kind: 'other-key', key, reason: last.reason.replaceAll(`${paths.signers}:`, 'line ') };
  });
}

function sshKeygen(operation: string, args: readonly string[], input?: Uint8Array | string): Outcome {
  // Piped standard input is the command's own data, such as sample ids, and must not be read as a passphrase.
  const stdin = input !== undefined ? 'pipe' : process.stdin.isTTY ? 'inherit' : 'ignore';
  const { error, status, stdout, stderr } = spawnSync('ssh-keygen', ['-Y', operation, ...args], {
    input,
    stdio: [stdin, 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  // It does not read the content once it has refused the signature.
  if (error && (error as NodeJS.ErrnoException).code !== 'EPIPE') {
    throw new InputError(`cannot run ssh-keygen: ${fileProblem(error)}. Install the OpenSSH client, 8.2 or later.`);
  }
  if (/^usage: ssh-keygen/m.test(stderr))
    throw new InputError('signatures need the ssh-keygen of OpenSSH 8.2 or later');
  const lines = stderr.split(/[\r\n]+/).filter((line) => /\w/.test(line) && !/^(@|Signing file)/.test(line));
  return { ok: status === 0, stdout, reason: lines.join(' ').trim() || 'it gave no reason' };
}

/** Does the work on private copies, so that a file which changes meanwhile cannot alter the answer. */
function withFiles<Name extends string, T>(texts: Record<Name, string>, work: (paths: Record<Name, string>) => T): T {
  let folder: string | undefined;
  try {
    const made = mkdtempSync(join(tmpdir(), 'segcheck-'));
    folder = made;
    const paths = Object.entries<string>(texts).map(([name, text]) => {
      writeFileSync(join(made, name), text);
      return [name, join(made, name)];
    });
    return work(Object.fromEntries(paths));
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new InputError(`cannot use the temporary folder ${tmpdir()}: ${fileProblem(error)}`);
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}
