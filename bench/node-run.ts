import { spawnSync } from 'node:child_process';
import { packageFile } from '../conformance/node/package-file.ts';

export const CLI = packageFile('dist', 'conformance', 'cli', 'main.js');
const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error("\\n"+JSON.stringify(process.resourceUsage())))';

export interface NodeRun {
  readonly stdout: string;
  readonly wallSeconds: number;
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
}

/** Runs Node to its end, and gives what that cost. Exit 1 is a verdict, so only a higher code is an error. */
export function runNode(args: readonly string[]): NodeRun {
  const startMs = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', PRINT_USAGE, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const wallSeconds = (performance.now() - startMs) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  const usage = JSON.parse(stderr.trim().split('\n').at(-1) as string) as NodeJS.ResourceUsage;
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { stdout, wallSeconds, cpuSeconds, peakMegabytes: (usage.maxRSS * 1024) / 1e6 };
}
