import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { signaturePath } from '../../../reports/record/signature.ts';
import { reportGist } from '../../../reports/report-gist.ts';
import { type FileKind, LARGE_FILE } from '../../../spec/base/file-kinds.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { readBytes, readText } from '../../node/read-text.ts';
import { checkSignature } from '../../node/ssh-signature.ts';
import type { CommandContext } from '../command.ts';
import { EXIT, type ExitCode } from '../terminal.ts';

const LONGEST_LINE = 500;
const SIGNERS_FILE: FileKind = { ...LARGE_FILE, label: (path) => `the allowed signers ${path}` };
/** A name, any options, and then a key's type and its base64. */
const SIGNER_LINE = /^[ \t]*[^\s#].*[ \t](ssh|ecdsa|sk)-\S+[ \t]+AAAA/m;

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<file>', 'a report of any format, with its signature beside it in FILE.sig')
    .requiredOption(
      '--signers <file>',
      "whose keys you trust, as OpenSSH's allowed signers: a name and a public key a line",
    )
    .action((path: string, { signers }: { readonly signers: string }) => {
      const print = (line: string): void => void context.stdout.write(`${printable(line, LONGEST_LINE)}\n`);
      context.setExitCode(verify(path, signers, print));
    });
}

function verify(path: string, signersPath: string, print: (line: string) => void): ExitCode {
  const content = readBytes(path, LARGE_FILE);
  const signers = readSigners(signersPath);
  const signature = signaturePath(path);
  if (path.endsWith('.sig') && !existsSync(signature)) {
    throw new InputError(`${path} is a signature. Name the report itself: ${path.slice(0, -'.sig'.length)}`);
  }
  if (!existsSync(signature)) {
    print(`Unsigned: there is no ${signature}, so nothing shows who made ${path} or that it is unchanged.`);
    return EXIT.noVerdict;
  }
  const check = checkSignature(
    content,
    withPlainLineEnds(Buffer.from(readBytes(signature, LARGE_FILE)).toString()),
    signers,
  );
  if (check.kind === 'genuine') {
    print(`Genuine: ${path} was signed by ${check.signer}, with ${check.key}, and has not changed since.`);
    const gist = reportGist(new TextDecoder().decode(content), path);
    print(gist.length > 0 ? 'It says:' : 'It is not a report that segcheck can read.');
    for (const line of gist) print(`  ${line}`);
    return EXIT.pass;
  }
  print(
    check.kind === 'changed'
      ? `Not genuine: ${path} was changed after it was signed, or ${signature} is not its signature.`
      : `Not genuine: ${path} was signed with another key, ${check.key}, which ${signersPath} does not allow.`,
  );
  print(`  ssh-keygen: ${check.reason}`);
  return EXIT.fail;
}

function readSigners(path: string): string {
  const signers = withPlainLineEnds(readText(path, SIGNERS_FILE));
  if (SIGNER_LINE.test(signers)) return signers;
  throw new InputError(
    `${path} lists no signer. Each line needs a name before the public key, as in: qa@lab.example ssh-ed25519 AAAA…`,
  );
}

/** Mail and Windows editors change the line ends of these two files, which ssh-keygen then refuses. */
function withPlainLineEnds(text: string): string {
  return `${text.replaceAll('\r\n', '\n').trim()}\n`;
}
