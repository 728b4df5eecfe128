import fs from 'node:fs';
import { hostname } from 'node:os';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { lotFileText } from '../../../reports/lot/lot-file-text.ts';
import { recordText } from '../../../reports/record/record-text.ts';
import { goodParts, lotRuns } from '../../../reports/testing/lots.ts';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { LotFile } from './lot-file.ts';

afterEach(() => vi.restoreAllMocks());

const runs = lotRuns(`样品 ${goodParts(29)}`);
const read = (path) => fs.readFileSync(path, 'utf8');
const failure = (code) => Object.assign(new Error(code), { code });

function appendAll(path, some) {
  const file = LotFile.open(path);
  try {
    for (const run of some) file.append(run);
  } finally {
    file.close();
  }
}

it('is an array after every run, laid out as any other file of records, and leaves nothing beside it', () => {
  const { folder, path } = tempFolder();
  const file = LotFile.open(path('lot.json'));
  for (const [at, run] of runs.slice(0, 5).entries()) {
    file.append(run);
    expect(JSON.parse(read(path('lot.json')))).toEqual(runs.slice(0, at + 1));
  }
  file.close();
  expect(read(path('lot.json'))).toBe(recordText(runs.slice(0, 5)));
  expect(fs.readdirSync(folder)).toEqual(['lot.json']);
});

it('writes two runs for each save, however many the file has', () => {
  const file = LotFile.open(tempFolder().save('lot.json', lotFileText(runs.slice(0, 20))));
  const [write, copy] = [vi.spyOn(fs, 'writeFileSync'), vi.spyOn(fs, 'copyFileSync')];
  for (const run of runs.slice(20, 24)) file.append(run);
  file.close();
  expect(write.mock.calls.map(([, text]) => String(text).match(/"lotRun"/g).length)).toEqual([1, 2, 2, 2]);
  expect(copy).not.toHaveBeenCalled();
});

it('is whole at every step of a save, so a crash at any of them loses at most the run in hand', () => {
  const path = tempFolder().save('lot.json', lotFileText(runs.slice(0, 2)));
  const counts: number[] = [];
  for (const step of ['truncateSync', 'writeFileSync', 'fsyncSync', 'linkSync', 'renameSync'] as const) {
    const real = fs[step];
    vi.spyOn(fs, step).mockImplementation((...args) => {
      real(...args);
      counts.push(JSON.parse(read(path)).length);
    });
  }
  appendAll(path, runs.slice(2, 5));
  expect(counts).toEqual(counts.toSorted());
  expect([...new Set(counts)]).toEqual([2, 3, 4, 5]);
});

it('is as it was after the disk fills in the middle of a write', () => {
  const path = tempFolder().save('lot.json', lotFileText(runs.slice(0, 2)));
  const file = LotFile.open(path);
  file.append(runs[2]);
  vi.spyOn(fs, 'writeFileSync').mockImplementation((descriptor, text) => {
    fs.writeSync(descriptor as number, String(text).slice(0, 100));
    throw failure('ENOSPC');
  });
  expect(() => file.append(runs[3])).toThrow('ENOSPC');
  file.close();
  expect(JSON.parse(read(path))).toEqual(runs.slice(0, 3));
});

it('works on a file system with no links', () => {
  vi.spyOn(fs, 'linkSync').mockImplementation(() => {
    throw failure('EPERM');
  });
  const path = tempFolder().path('lot.json');
  appendAll(path, runs.slice(0, 4));
  expect(JSON.parse(read(path))).toEqual(runs.slice(0, 4));
});

it.each([
  ['empty', '', 0],
  ['an empty array', '[ ]\n', 0],
  ['one record', JSON.stringify(runs[0]), 1],
  ['saved with CRLF', lotFileText(runs.slice(0, 2)).replaceAll('\n', '\r\n'), 2],
  ['saved with a byte order mark', `\ufeff${lotFileText(runs.slice(0, 2))}`, 2],
])('goes on from a file that is %s', (_, text, count) => {
  const path = tempFolder().save('lot.json', text);
  appendAll(path, runs.slice(count, 5));
  expect(read(path)).toBe(recordText(runs.slice(0, 5)));
});

it('keeps a symbolic link and the mode, and leaves a hard-linked backup alone', () => {
  const { path, save } = tempFolder();
  fs.chmodSync(save('real.json', lotFileText(runs.slice(0, 1))), 0o600);
  fs.symlinkSync(path('real.json'), path('link.json'));
  fs.linkSync(path('real.json'), path('backup'));
  appendAll(path('link.json'), runs.slice(1, 4));
  expect(['real.json', 'backup'].map((name) => JSON.parse(read(path(name))).length)).toEqual([4, 1]);
  expect(fs.statSync(path('real.json')).mode & 0o777).toBe(0o600);
});

it('does not overwrite what another program has put there', () => {
  const path = tempFolder().path('lot.json');
  const file = LotFile.open(path);
  file.append(runs[0]);
  fs.writeFileSync(path, 'theirs');
  expect(() => file.append(runs[1])).toThrow('another program has changed it');
  file.close();
  expect(read(path)).toBe('theirs');
});

describe('a claim on the file', () => {
  function claimedBy(owner: string, time = new Date()) {
    const { path } = tempFolder();
    fs.mkdirSync(path(`lot.json.lock/${owner}`), { recursive: true });
    fs.utimesSync(path(`lot.json.lock/${owner}`), time, time);
    return path('lot.json');
  }
  const here = encodeURIComponent(hostname());

  it.each([`${process.ppid}@${here}`, '1@another-computer'])('stands while %s may be running', (owner) => {
    const path = claimedBy(owner);
    expect(() => LotFile.open(path)).toThrow('is in use by another "segcheck lot"');
    expect(fs.readdirSync(`${path}.lock`)).toEqual([owner]);
  });

  it.each([
    ['has ended', `${2 ** 30}@${here}`, new Date()],
    ['ran before the computer was started', `${process.ppid}@${here}`, new Date(0)],
  ])('lapses when its process %s', (_, owner, time) => {
    const path = claimedBy(owner, time);
    appendAll(path, runs.slice(0, 1));
    expect(fs.existsSync(`${path}.lock`)).toBe(false);
  });
});
