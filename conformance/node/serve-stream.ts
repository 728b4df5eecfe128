import { StringDecoder } from 'node:string_decoder';
import { LineSplitter } from '../dut/protocol/line-splitter.ts';
import type { LineHandler } from '../dut/server/line-server.ts';

/** Answers the lines of `input` on `output` until either ends. */
export async function serveStream(
  handler: LineHandler,
  input: AsyncIterable<string | Buffer>,
  output: NodeJS.WritableStream,
): Promise<void> {
  const splitter = new LineSplitter();
  const decoder = new StringDecoder('utf8');
  const answer = async (text: string): Promise<boolean> => {
    let written: Promise<unknown> | undefined;
    for (const line of splitter.push(text)) {
      const reply = await handler.reply(line);
      // Each reply leaves at once, so that the host can tell which request a device hung on.
      if (reply !== undefined) written = new Promise((resolve) => output.write(`${reply}\n`, resolve));
    }
    const error = await written;
    return !error;
  };
  for await (const chunk of input) {
    if (!(await answer(typeof chunk === 'string' ? chunk : decoder.write(chunk)))) return;
  }
  if (splitter.unfinished) await answer('\n');
}
