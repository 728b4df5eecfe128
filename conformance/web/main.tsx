// The page and its workers run this one script, so that the file holds the core only once.
import { render } from 'preact';
import type { Job, LiveCommand } from './jobs/job.ts';
import { runJob } from './jobs/run-job.ts';
import { App } from './ui/app.tsx';
import { prepareWorkers } from './ui/use-job.ts';

if (typeof document === 'undefined') {
  const commands: LiveCommand[] = [];
  self.onmessage = ({ data }: MessageEvent<Job | LiveCommand>): void => {
    if (typeof data === 'object' && 'kind' in data) void runJob(data, (results) => postMessage(results), commands);
    else commands.push(data);
  };
} else {
  prepareWorkers(document.currentScript?.textContent ?? '');
  render(<App />, document.querySelector('#app') as Element);
}
