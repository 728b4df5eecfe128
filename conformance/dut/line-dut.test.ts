import { describe, expect, it } from 'vitest';
import { parseStream } from '../../spec/bus/parse.ts';
import { LinkError } from './dut.ts';
import { VK1Q60, VK1629D } from './testing/profiles.ts';
import { scripted } from './testing/scripted.ts';

/** Acknowledges odd bytes, and reads 0x5A. */
function twoWire(line) {
  const tokens = line.startsWith('bus') ? line.split(' ').filter((word) => /^(r|0x..)$/.test(word)) : [];
  return `${['ok', ...tokens.map((token) => (token === 'r' ? '5A' : Number(token) & 1 ? 'A' : 'N'))].join(' ')}\n`;
}

async function run(stream, script, options = {}) {
  const { dut, seen } = scripted(script, options);
  await dut.open(VK1Q60);
  return { replies: await dut.run(parseStream(stream)), seen };
}

const answering = (reply) => (line) => (line === 'wait 0' ? 'ok\n' : `${reply}\n`);

describe('hello', () => {
  it('gives what the device says of itself, and skips unknown words', async () => {
    const { dut } = scripted(twoWire, { greeting: 'colour=red name=x can=look,teleport resolution=0.05' });
    expect(await dut.open(VK1Q60)).toEqual({
      name: 'x',
      can: ['look', 'teleport'],
      resolution: 0.05,
      transport: 'exec',
    });
  });

  it.each(['window=0', 'window=many', 'window=', 'resolution=-1', 'resolution=2', 'can=crc keep=0'])(
    'refuses %s',
    async (greeting) => {
      await expect(scripted(twoWire, { greeting }).dut.open(VK1Q60)).rejects.toThrow(LinkError);
    },
  );

  it('must come first', async () => {
    await expect(scripted(twoWire).dut.run([])).rejects.toThrow('not been opened');
  });
});

describe('requests', () => {
  it('share a line, and get their own results back', async () => {
    const { replies, seen } = await run('[0x68 0x01] [0x4F r] [0x03.2]; wait 5', twoWire);
    expect(seen.lines).toEqual(['bus [ 0x68 0x01 ] [ 0x4F r ] [ 0x03.2 ]', 'wait 5']);
    expect(replies.map((reply) => reply.words)).toEqual([['N', 'A'], ['A', 0x5a], [], undefined]);
  });

  it("do not share a line where that would acknowledge a request's last read", async () => {
    const { seen } = await run('[0x4F r; r]', twoWire);
    expect(seen.lines.slice(0, 2)).toEqual(['bus [ 0x4F r', 'bus r ]']);
  });

  it('keep each frame on one line where a line can hold it', async () => {
    const { seen } = await run('[0x01 0x02] [0x03 0x04] [0x05:5] [0x06]', twoWire, { greeting: 'window=28' });
    expect(seen.lines.slice(0, -1)).toEqual([
      'bus [ 0x01 0x02 ]',
      'bus [ 0x03 0x04 ]',
      'bus [ 0x05 0x05 0x05 0x05',
      'bus 0x05 ] [ 0x06 ]',
    ]);
  });

  it('keep within the window, and a run of reads stays whole', async () => {
    const { replies, seen } = await run('[0x01:30 r:6]; power; power; power; power; power', twoWire, {
      greeting: 'window=24',
    });
    expect(seen.mostUnanswered).toBe(24);
    expect(seen.lines.filter((line) => line.includes(' r'))).toEqual(['bus r r r r r r ]']);
    expect(replies[0].words).toEqual([...Array(30).fill('A'), ...Array(6).fill(0x5a)]);
  });

  it('are all sent at once when there is no window', async () => {
    expect((await run('power;'.repeat(500), twoWire)).seen.mostUnanswered).toBe(3000);
  });

  it('fail when a run of reads cannot fit the window', async () => {
    await expect(run('[0x4F r:20]', twoWire, { greeting: 'window=24' })).rejects.toThrow('window of 24 bytes');
  });

  it('of two callers take turns', async () => {
    const { dut } = scripted((line) => (line === 'pins?' ? 'ok a=1 b\n' : twoWire(line)));
    await dut.open(VK1Q60);
    expect(await Promise.all([dut.run(parseStream('[0x01]')), dut.ask('pins?')])).toEqual([
      [{ kind: 'bus', words: ['A'] }],
      ['a=1', 'b'],
    ]);
    await expect(dut.ask('two\nlines')).rejects.toThrow('one line');
  });

  it('have no ACK slots on three wires', async () => {
    const { dut } = scripted(answering('ok 00 00 00 60'));
    await dut.open(VK1629D);
    expect(await dut.run(parseStream('[0x42 r:4]'))).toEqual([{ kind: 'bus', words: [0, 0, 0, 0x60] }]);
  });
});

describe('replies', () => {
  it('may have logs, CRLF, lower case and unknown fields', async () => {
    const { replies } = await run('look', answering('# hi\r\nok  t=3 lit=3f,0,00,a1 duty=.5\r\n#\r'));
    expect(replies).toEqual([{ kind: 'look', lit: [0x3f, 0, 0, 0xa1], duty: 0.5 }]);
  });

  it('give no level for a dark display', async () => {
    const { replies } = await run('look', answering('ok lit=0,0,0,0 duty=nan'));
    expect(replies).toEqual([{ kind: 'look', lit: [0, 0, 0, 0] }]);
  });

  it('need one level only from a fixture that can measure both', async () => {
    const { replies } = await run('look', answering('ok lit=1,0,0,0 ma=70'), { greeting: 'can=look,duty,current' });
    expect(replies).toEqual([{ kind: 'look', lit: [1, 0, 0, 0], ma: 70 }]);
  });

  it.each([
    ['power', 'error no supply', 'no supply'],
    ['power', 'okay', 'starts with "ok"'],
    ['power', 'ok A', '0 results'],
    ['power', 'ok lit=0,0,0,0', 'out of step'],
    ['[0x4F r]', 'ok A', '2 results'],
    ['[0x4F r]', 'ok A 00 00', '2 results'],
    ['[0x4F r]', 'ok 0A 00', 'ACK slot'],
    ['[0x4F r]', 'ok A A', 'two hex digits'],
    ['[0x4F r]', 'ok A xx', 'two hex digits'],
    ['look', 'ok', '4 hex masks'],
    ['look', 'ok lit=0,0,0', 'lit= needs 4 masks, not 3'],
    ['look', 'ok lit=0,0,0,0,0', 'lit= needs 4 masks, not 5'],
    ['look', 'ok lit=0,,0,0', '4 hex masks'],
    ['look', 'ok lit=0,-1,0,0', '4 hex masks'],
    ['look', 'ok lit=1,0,0,0', 'must add duty='],
    ['look', 'ok lit=1,0,0,0 duty=', 'fraction'],
    ['look', 'ok lit=1,0,0,0 duty=NaN', 'fraction'],
    ['look', 'ok lit=1,0,0,0 duty=1e999', 'fraction'],
    ['look', 'ok lit=1,0,0,0 duty=87.5', 'fraction'],
  ])('to %s cannot be "%s"', async (stream, reply, message) => {
    await expect(run(stream, answering(reply))).rejects.toMatchObject({
      name: 'LinkError',
      message: expect.stringContaining(message),
    });
  });

  it('are not believed when a surplus one has shifted them, however late the last one comes', async () => {
    const lines = ['ok lit=1,0,0,0 duty=1\n', 'ok lit=1,0,0,0 duty=1\n', 'ok lit=2,0,0,0 duty=1\n'];
    await expect(run('look; look', () => lines.shift())).rejects.toThrow('out of step');
  });

  it('cannot outnumber the requests', async () => {
    await expect(run('power', () => 'ok\nok\n')).rejects.toThrow('more replies');
  });
});

describe('a broken device', () => {
  const hasty = { timeoutSeconds: 0.1 };

  it('is closed, and the error names the request it hung on', async () => {
    const { dut, seen } = scripted((line) => (line === 'power' ? 'ok\n' : undefined), hasty);
    await dut.open(VK1Q60);
    const failure = { message: expect.stringContaining('no answer in 0.1 s'), lastRequest: 'look' };
    await expect(dut.run(parseStream('power; look'))).rejects.toMatchObject(failure);
    expect(seen.closed).toBe(true);
    await expect(dut.run([])).rejects.toMatchObject(failure);
  });

  it('gains no time by dripping or logging', async () => {
    for (const text of ['o', '# still here\n']) {
      let drip: NodeJS.Timeout | undefined;
      const script = (_, events) => {
        drip = setInterval(() => events.data(text), 5);
      };
      await expect(run('power', script, hasty)).rejects.toThrow('no answer');
      clearInterval(drip);
    }
  });

  it('is not one that takes as long as it was asked to wait', async () => {
    const script = (_, events) => void setTimeout(() => events.data('ok\n'), 200);
    expect((await run('wait 60000000', script, hasty)).replies).toEqual([{ kind: 'done' }]);
  });

  it('cannot send an endless line', async () => {
    await expect(run('power', () => 'x'.repeat(2 ** 21))).rejects.toThrow('a line of more than');
  });

  it('cannot pile up lines between runs', async () => {
    const { dut, seen } = scripted(twoWire);
    await dut.open(VK1Q60);
    for (let chunk = 0; chunk < 1000; chunk++) seen.events.data(`ok ${'x'.repeat(60_000)}\n`);
    await expect(dut.run(parseStream('power'))).rejects.toThrow('more replies');
  });

  it('can be closed in mid-run', async () => {
    const { dut, seen } = scripted(() => void dut.close());
    await dut.open(VK1Q60);
    await expect(dut.run(parseStream('wait 3600000000'))).rejects.toThrow('was closed');
    expect(seen.closed).toBe(true);
  });
});
