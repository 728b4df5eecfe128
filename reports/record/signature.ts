import { shellCommand } from '../../spec/base/shell-quote.ts';

/** A signature made for another purpose with the same key, such as a git commit's, is not valid in this namespace. */
export const SIGNATURE_NAMESPACE = 'segcheck';

export function signaturePath(report: string): string {
  return `${report}.sig`;
}

/**
 * What `segcheck verify` does, for a customer who has only OpenSSH and the lab's `allowed_signers`.
 * It is one `sh` command, in parts that each fit a line.
 */
export function verifyCommand(report: string): string[] {
  const [file, signature] = [report, signaturePath(report)].map((name) => shellCommand([name]));
  const files = `-f allowed_signers -s ${signature}`;
  const signer = `"$(ssh-keygen -Y find-principals ${files} | head -1)"`;
  return [`ssh-keygen -Y verify -n ${SIGNATURE_NAMESPACE} ${files}`, `-I ${signer}`, `< ${file}`];
}
