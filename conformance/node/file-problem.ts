import { getSystemErrorMap } from 'node:util';

/** Why a file operation failed, in the system's words and without its codes: "permission denied". */
export function fileProblem(error: unknown): string {
  const { code, errno = 0, message } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a folder';
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
