import type { Reply } from '../../spec/bus/reply.ts';
import type { Request } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { ModelDut } from '../dut/model/model-dut.ts';
import type { Served } from '../dut/server/line-server.ts';

const END_FRAME: Request = { kind: 'bus', tokens: [']'] };

/** The reference model behind the line protocol, for a spec that has no emulator. */
export async function serveModel(spec: ChipSpec, seed: number): Promise<Served> {
  const model = new ModelDut(spec, { seed });
  const { can } = await model.open();
  /** The model takes whole frames, so the lines of an open one are held back. */
  const held: Request[] = [];
  let sincePower: Request[] = [];
  let isOpen = false;

  async function answer(request: Request): Promise<Reply> {
    if (request.kind === 'power') sincePower = [];
    sincePower.push(request);
    held.push(request);
    const tokens = request.kind === 'bus' ? request.tokens : [']'];
    const bracket = tokens.findLast((token) => token === '[' || token === ']');
    if (bracket) isOpen = bracket === '[';
    if (!isOpen) return (await model.run(held.splice(0))).at(-1) as Reply;
    if (!spec['x-bus'].ack && !tokens.includes('r')) return { kind: 'bus', words: [] };
    // The line needs its results now. They are those of a twin on which the frame ends here.
    return (await new ModelDut(spec, { seed }).run([...sincePower, END_FRAME])).at(-2) as Reply;
  }

  return { name: `emulated-${spec.$id}-model`, can, answer };
}
