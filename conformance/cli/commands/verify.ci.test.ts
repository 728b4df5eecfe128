import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { failingRecord, finding, sampleRecord } from '../../../reports/testing/records.ts';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { segcheck } from '../testing/segcheck.ts';

const FORMATS = ['json', 'html', 'certificate', 'markdown', 'junit', 'csv'];

/** A lab with a key of its own, a customer who allows that key, and a lot of one good part and one bad. */
function lab() {
  const { folder, path, save } = tempFolder();
  const keygen = (name: string) => {
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', path(name)]);
    return readFileSync(path(`${name}.pub`), 'utf8');
  };
  const publicKey = keygen('lab key');
  const signers = save('allowed_signers', `qa@lab.example ${publicKey}`);
  const lot = save('lot.json', [
    sampleRecord('A'),
    failingRecord([finding()], { command: 'certify', labels: { sample: 'B,"\n' } }),
  ]);
  const report = (...args: string[]) => segcheck(['report', lot, ...args]);
  const sign = (name: string, key = 'lab key') => report('--html', path(name), '--sign', path(key));
  const verify = (name: string, allowed = signers) => segcheck(['verify', path(name), '--signers', allowed]);
  return { folder, path, save, keygen, publicKey, report, sign, verify };
}

it('says who signed each format and what it says, until one byte changes', async () => {
  const { path, report, verify } = lab();
  await report(...FORMATS.flatMap((format) => [`--${format}`, path(format)]), '--sign', path('lab key'));
  const says = { junit: '1 failure', csv: /2 samples: .*1 fail/ };
  for (const format of FORMATS) {
    const genuine = await verify(format);
    expect(genuine).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^Genuine: .* by qa@lab.example, with ED25519/),
    });
    expect(genuine.stdout).toMatch(says[format] ?? /Fail.*1 of 2/s);
    appendFileSync(path(format), '\n');
    const changed = await verify(format);
    expect([changed.code, changed.stdout.includes('was changed'), changed.stdout.includes('It says')]).toEqual([
      1,
      true,
      false,
    ]);
  }
});

it("the certificate's own command checks it with ssh-keygen alone", async () => {
  const { folder, path, report } = lab();
  await report('--certificate', path("lot 7's.html"), '--sign', path('lab key'));
  const html = readFileSync(path("lot 7's.html"), 'utf8');
  const command = /ssh-keygen -Y verify[^<]*/.exec(html)[0].replaceAll('&quot;', '"').replaceAll('&lt;', '<');
  const run = () => spawnSync('sh', ['-c', command], { cwd: folder, encoding: 'utf8' });
  const [, fingerprint] = /^Good "segcheck" signature for qa@lab.example .* (\S+)\n/.exec(run().stdout);
  expect(html).toContain(fingerprint);
  appendFileSync(path("lot 7's.html"), ' ');
  expect(run().status).not.toBe(0);
});

it('is exit 1 for another key, namespace or file, and exit 3 with no signature', async () => {
  const { path, save, keygen, sign, verify } = lab();
  keygen('other');
  await sign('r.html', 'other');
  expect(await verify('r.html')).toMatchObject({ code: 1, stdout: expect.stringContaining('another key') });
  rmSync(path('r.html.sig'));
  expect(await verify('r.html')).toMatchObject({ code: 3, stdout: expect.stringMatching(/^Unsigned/) });
  execFileSync('ssh-keygen', ['-q', '-Y', 'sign', '-n', 'git', '-f', path('lab key'), path('r.html')]);
  expect((await verify('r.html')).code).toBe(1);
  save('r.html.sig', '');
  expect((await verify('r.html')).code).toBe(1);
});

it('reads the allowed signers as OpenSSH does, and with Windows line ends', async () => {
  const { save, path, publicKey, sign, verify } = lab();
  await sign('r.html');
  const codeFor = async (text: string) => (await verify('r.html', save('signers', text))).code;
  expect(await codeFor(`\ufeff# ours\r\n*@lab.example ${publicKey.trim()}\r\n`)).toBe(0);
  expect(await codeFor(`dev namespaces="git" ${publicKey}`)).toBe(1);
  expect(await codeFor(`dev namespaces="git" ${publicKey}qa namespaces="segcheck" ${publicKey}`)).toBe(0);
  expect(await codeFor(`qa valid-before="20200101" ${publicKey}`)).toBe(1);
  expect(await verify('r.html', path('lab key.pub'))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('needs a name'),
  });
  expect((await verify('r.html.sig')).stderr).toContain('Name the report itself');
});

it('calls a signed record damaged if it contradicts itself', async () => {
  const { save, path, verify } = lab();
  const record = save('r.json', { ...failingRecord(), verdict: 'pass' });
  execFileSync('ssh-keygen', ['-q', '-Y', 'sign', '-n', 'segcheck', '-f', path('lab key'), record]);
  expect(await verify('r.json')).toMatchObject({ code: 2, stderr: expect.stringContaining('is damaged') });
});

it('refuses before the run what it could not sign, or would destroy', async () => {
  const { path, report, sign } = lab();
  copyFileSync(path('lot.json'), path('no key'));
  const key = ['--sign', path('lab key')];
  const refusals = [
    [await sign('r.html', 'absent'), 'cannot read the key'],
    [await sign('r.html', 'no key'), 'ssh-keygen cannot sign with'],
    [await sign('lab key'), 'would overwrite the key'],
    [await report('--html', '-', ...key), 'needs a report in a file'],
    [await report('--html', path('r.html'), '--json', path('r.html.sig'), ...key), 'would overwrite'],
  ];
  for (const [result, message] of refusals)
    expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(existsSync(path('r.html'))).toBe(false);
});

it('warns when a report is written again beside its old signature', async () => {
  const { path, report, sign } = lab();
  await sign('r.html');
  expect((await report('--html', path('r.html'), '--lang', 'zh')).stderr).toContain('may no longer match');
});

it('names OpenSSH when ssh-keygen is missing', async () => {
  const { folder, sign, verify } = lab();
  await sign('r.html');
  vi.stubEnv('PATH', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const result of [await sign('s.html'), await verify('r.html')]) {
    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining('Install the OpenSSH client') });
  }
});
