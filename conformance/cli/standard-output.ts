import type { Terminal } from './terminal.ts';

// Importing a built-in module would load all of its parts, which takes longer than a short run.
const { fstatSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { Writable } = process.getBuiltinModule('node:stream');

const DESCRIPTOR = 1;

interface StandardOutput {
  readonly stream: Terminal['stdout'];
  /** The error that lost some of what has been written, if there was one. */
  loss(): Promise<Error | undefined>;
}

/** Standard output, watched for lost text. */
export function openStandardOutput(): StandardOutput {
  const stream = fstatSync(DESCRIPTOR).isFile() ? wholeWrites() : process.stdout;
  let lost: Error | undefined;
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that leaves early, such as `head`, has all that it wanted.
    if (error.code !== 'EPIPE') lost ??= error;
  });
  return { stream, loss: () => new Promise((done) => setImmediate(() => done(lost))) };
}

/** Node's own stream for a file does not notice a partial write, which a full disk causes. This stream reports it. */
function wholeWrites(): Terminal['stdout'] {
  return new Writable({
    write(chunk: Buffer, _encoding, done): void {
      let failure: Error | undefined;
      try {
        writeFileSync(DESCRIPTOR, chunk);
      } catch (error) {
        failure = error as Error;
      }
      done(failure);
    },
  });
}
