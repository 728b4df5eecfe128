// The Windows branch, on any platform. exec.test.ts ends real process trees on the platform at hand.
import { spawn, spawnSync } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';

vi.mock('node:child_process');
afterEach(() => vi.unstubAllGlobals());
beforeEach(() => void vi.resetAllMocks());

async function startOnWindows() {
  const child = Object.assign(new EventEmitter(), { pid: 1234, exitCode: null, signalCode: null });
  const exit = () => Object.assign(child, { exitCode: 1 }).emit('exit');
  vi.mocked(spawn).mockReturnValue(child);
  vi.mocked(spawnSync).mockImplementation(exit);
  vi.stubGlobal('process', { platform: 'win32', on: () => {} });
  const { ProcessTree } = await import('./process-tree.ts');
  vi.unstubAllGlobals();
  return { tree: new ProcessTree('"C:\\My Bench\\device.exe" -v', [], { shell: true }), exit };
}

it('hands the command to the shell as it was typed, with no console window and no process group', async () => {
  const { tree, exit } = await startOnWindows();
  expect(vi.mocked(spawn).mock.calls).toEqual([
    ['"C:\\My Bench\\device.exe" -v', [], { shell: true, detached: false, windowsHide: true }],
  ]);
  exit();
  await tree.stop(0);
  expect(spawnSync).not.toHaveBeenCalled();
});

it('ends the whole tree of a program that does not exit', async () => {
  await (await startOnWindows()).tree.stop(0);
  expect(vi.mocked(spawnSync).mock.calls).toEqual([['taskkill', ['/pid', '1234', '/T', '/F'], { windowsHide: true }]]);
});
