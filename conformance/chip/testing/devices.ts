import { verbatim } from '../../../reports/messages/message.ts';
import { emulatorAt } from '../../dut/address.ts';
import { LinkError } from '../../dut/dut.ts';

/** An emulator seen through a filter. `info` changes its hello, and `reply` each answer. `sent` is all it was asked. */
export function tampered(
  address = 'emulator',
  { info = {}, reply = (answer, _request, _nth) => answer, diesAfter = Number.POSITIVE_INFINITY } = {},
) {
  const inner = emulatorAt(address, 7);
  const sent = [];
  return {
    sent,
    open: async (profile) => ({ ...(await inner.open(profile)), ...info }),
    async run(requests) {
      if (sent.length + requests.length > diesAfter)
        throw new LinkError(verbatim('the device exited'), { stderr: 'oops' });
      const first = sent.length;
      for (const request of requests) sent.push(request);
      return (await inner.run(requests)).map((answer, at) => reply(answer, requests[at], first + at));
    },
    close: () => inner.close(),
  };
}
