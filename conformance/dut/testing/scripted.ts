import { LineDut } from '../line-dut.ts';
import type { WireEvents } from '../link/wire.ts';

/** A device that sends whatever `script` gives for each line, one line in each turn of the event loop. */
export function scripted(
  script: (line: string, events: WireEvents) => string | undefined,
  { greeting = 'name=scripted can=power,look,duty', timeoutSeconds = 60 } = {},
) {
  const seen = { lines: [] as string[], mostUnanswered: 0, closed: false, events: undefined as WireEvents | undefined };
  const connect = (events: WireEvents) => {
    seen.events = events;
    const queue: string[] = [];
    const step = () => {
      const line = queue.shift() as string;
      if (queue.length > 0) setImmediate(step);
      const reply = line.startsWith('hello') ? `ok segcheck/1 ${greeting}\n` : script(line, events);
      if (reply !== undefined) events.data(reply);
    };
    return {
      write(text: string) {
        if (queue.length === 0) setImmediate(step);
        const lines = text.split('\n').slice(0, -1);
        queue.push(...lines);
        if (text.startsWith('hello')) return;
        seen.lines.push(...lines);
        seen.mostUnanswered = Math.max(seen.mostUnanswered, queue.join('\n').length + 1);
      },
      async close() {
        seen.closed = true;
      },
    };
  };
  return { dut: new LineDut('exec', async () => ({ connect }), timeoutSeconds), seen };
}
