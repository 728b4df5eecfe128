import { expect, it } from 'vitest';
import { LineServer } from './line-server.ts';
import { NumberedServer } from './numbered-server.ts';

// The checksums are those of Python's binascii.crc_hqx.
it('acts on each numbered line once, and in turn', async () => {
  const acted = [];
  const answer = ({ kind }) =>
    acted.push(kind) && (kind === 'look' ? { kind, lit: Array(7).fill(0) } : { kind: 'done' });
  const server = new NumberedServer(new LineServer(() => ({ name: 'x', can: [], answer })));
  const hello = 'hello segcheck/1 chip=vk1624 bus=3 order=lsb ack=0 grids=7';
  const dialogue = [
    ['power', 'error hello comes first'],
    [`@00 ${hello} *5F6C`, expect.stringMatching(/^@00 ok segcheck\/1 name=x can=crc keep=16 \*/)],
    ['@01 pow?r *18FB', '@01 again *4AB3'],
    ['@02 look *5632', '@01 again *4AB3'],
    ['', '@01 again *4AB3'],
    ['power', '@01 again *4AB3'],
    ['@01 power *18FB', '@01 ok *D6B7'],
    ['@02 look *5632', '@02 ok lit=00,00,00,00,00,00,00 *C604'],
    ['@01 power *18FB', '@01 ok *D6B7'],
    [hello, 'ok segcheck/1 name=x can=crc keep=16'],
    ['wait 1', 'ok'],
  ];
  for (const [line, reply] of dialogue) expect(await server.reply(line), line).toEqual(reply);
  expect(acted).toEqual(['power', 'look', 'wait']);
});
