import { say } from '../../../reports/messages/message.ts';
import { LinkError } from '../../dut/dut.ts';
import { ProcessTree } from '../transports/process-tree.ts';

const MOST_OUTPUT = 1 << 20;

export interface ToolResult {
  /** `missing` is a tool that is not installed. */
  readonly outcome: 'ok' | 'failed' | 'missing';
  readonly output: string;
}

/** Runs a compiler to its end. Ctrl-C ends it and all that it has started, which leaves its files in `tempFolder`. */
export async function runTool(
  command: string,
  args: readonly string[],
  signal?: AbortSignal,
  tempFolder?: string,
): Promise<ToolResult> {
  const tree = new ProcessTree(command, args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, ...(tempFolder && { TMPDIR: tempFolder }) },
  });
  const { root } = tree;
  let output = '';
  for (const pipe of [root.stdout, root.stderr]) {
    pipe?.setEncoding('utf8').on('data', (text: string) => {
      if (output.length < MOST_OUTPUT) output += text;
    });
  }
  const abort = (): void => void tree.signal('SIGKILL');
  signal?.addEventListener('abort', abort);
  if (signal?.aborted) abort();
  const outcome = await new Promise<ToolResult['outcome']>((resolve) => {
    root.on('error', () => resolve('missing')).on('close', (code) => resolve(code === 0 ? 'ok' : 'failed'));
  });
  signal?.removeEventListener('abort', abort);
  await tree.stop(0);
  if (signal?.aborted) throw new LinkError(say('device.interrupted'));
  return { outcome, output };
}
