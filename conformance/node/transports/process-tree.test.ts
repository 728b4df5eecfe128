// The Windows branch, on any platform. exec.test.ts ends real process trees on the platform at hand.
import { EventEmitter } from 'node:events';
import { expect, it, vi } from 'vitest';

const [spawn, spawnSync] = [vi.fn(), vi.fn()];

async function startOnWindows() {
  const child = Object.assign(new EventEmitter(), { pid: 1234, exitCode: null, signalCode: null });
  const exit = () => Object.assign(child, { exitCode: 1 }).emit('exit');
  spawn.mockReset().mockReturnValue(child);
  spawnSync.mockReset().mockImplementation(exit);
  vi.doMock('node:child_process', () => ({ spawn, spawnSync }));
  vi.stubGlobal('process', { platform: 'win32', on: () => {} });
  // Test files share their modules. The query loads a copy of this one, so that no other file gets the mocks.
  const { ProcessTree } = await import('./process-tree.ts?windows').finally(() => {
    vi.unstubAllGlobals();
    vi.doUnmock('node:child_process');
  });
  return { tree: new ProcessTree('"C:\\My Bench\\device.exe" -v', [], { shell: true }), exit };
}

it('hands the command to the shell as it was typed, with no console window and no process group', async () => {
  const { tree, exit } = await startOnWindows();
  expect(spawn.mock.calls).toEqual([
    ['"C:\\My Bench\\device.exe" -v', [], { shell: true, detached: false, windowsHide: true }],
  ]);
  exit();
  await tree.stop(0);
  expect(spawnSync).not.toHaveBeenCalled();
});

it('ends the whole tree of a program that does not exit', async () => {
  await (await startOnWindows()).tree.stop(0);
  expect(spawnSync.mock.calls).toEqual([['taskkill', ['/pid', '1234', '/T', '/F'], { windowsHide: true }]]);
});
