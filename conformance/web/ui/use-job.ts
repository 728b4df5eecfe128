import { useCallback, useEffect, useRef, useState } from 'preact/hooks';
import type { Job, LiveCommand, Results } from '../jobs/job.ts';

let scriptUrl = '';
/** A worker takes a moment to load the script, so one always stands ready. */
let spare: Worker;

export function prepareWorkers(script: string): void {
  scriptUrl = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  spare = new Worker(scriptUrl);
}

/** Each job has a worker of its own, so that ending the worker cancels it whatever it is doing. */
export function startJob(job: Job, tell: (results: Results) => void): Worker {
  const worker = spare;
  spare = new Worker(scriptUrl);
  worker.onmessage = ({ data }: MessageEvent<Results>): void => {
    if (data.done) worker.terminate();
    tell(data);
  };
  worker.onerror = ({ message }): void => tell({ done: true, problem: message });
  worker.postMessage(job);
  return worker;
}

export interface JobState {
  /** Those of the present job only, so that an old verdict is never shown for new input. */
  readonly results: Results;
  readonly isCancelled: boolean;
  cancel(): void;
  send(command: LiveCommand): void;
}

/** Runs the job, and starts afresh whenever it is another object. */
export function useJob(job: Job | undefined): JobState {
  const [state, setState] = useState<{ job?: Job | undefined; results: Results; isCancelled?: boolean }>({
    results: {},
  });
  const worker = useRef<Worker | undefined>(undefined);
  const stop = (): void => {
    if (worker.current) worker.current.onmessage = null;
    worker.current?.terminate();
  };
  const add = (more: Results, isCancelled = false): void =>
    setState((old) => ({ job, isCancelled, results: { ...(old.job === job && old.results), ...more } }));
  useEffect(() => {
    worker.current = job && startJob(job, add);
    return stop;
  }, [job]);
  const isCurrent = state.job === job;
  return {
    results: isCurrent ? state.results : {},
    isCancelled: isCurrent && state.isCancelled === true,
    cancel(): void {
      stop();
      add({ done: true }, true);
    },
    send: useCallback((command) => worker.current?.postMessage(command), []),
  };
}
