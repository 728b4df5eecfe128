import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { say } from '../../../reports/messages/message.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { LinkError } from '../../dut/dut.ts';
import type { Answer, Engine } from '../../rtl/proof/engine.ts';
import { TooLargeError } from '../../rtl/proof/logic/aig.ts';
import { blockFromAiger, blockToAiger } from '../../rtl/proof/logic/aiger.ts';
import type { Block } from '../../rtl/proof/logic/block.ts';
import { runTool } from '../rtl/run-tool.ts';
import { ProcessTree } from '../transports/process-tree.ts';
import { INSTALL_YOSYS } from './yosys.ts';

const NAMES = ['yosys-abc', 'berkeley-abc', 'abc'];
const MOST_DIAGRAM_NODES = 1_000_000;
const KEPT_OUTPUT = 20_000;
/**
 * Merges equal registers, such as the stages of a synchroniser, and then the gates that this makes equal, and rewrites the
 * logic. -C gives up early on a pair that is hard to compare.
 */
const REDUCE = '&get; &scl; &lcorr -C 100; &fraig -x -C 100; &lcorr; &fraig -x -C 100; &put; dc2';
/** Property-directed reachability with no limit on the depth. -t leaves out each register until a trace needs it. */
const SEARCH = 'pdr -v -t -F 0';

/** Berkeley ABC, as one process for each question. */
export class Abc implements Engine {
  private readonly command: string;
  private readonly folder: string;
  private questions = 0;

  static async find(folder: string, signal: AbortSignal): Promise<Abc> {
    for (const name of NAMES) {
      if ((await runTool(name, ['-s', '-c', 'quit'], signal)).outcome === 'ok') return new Abc(name, folder);
    }
    throw new InputError(`proving RTL needs ABC on the PATH, as ${NAMES.join(' or ')}. ${INSTALL_YOSYS}`);
  }

  private constructor(command: string, folder: string) {
    this.command = command;
    this.folder = folder;
  }

  /** Goes through binary decision diagrams, which are canonical. */
  simplify(block: Block, signal: AbortSignal): Promise<Block> {
    return this.rewrite(block, `collapse -B ${MOST_DIAGRAM_NODES}; muxes; strash`, signal);
  }

  sweep(block: Block, signal: AbortSignal): Promise<Block> {
    return this.rewrite(block, '&get; &fraig -x; &put', signal);
  }

  async decide(aiger: Uint8Array, signal: AbortSignal, onDepth: (depth: number) => void): Promise<Answer> {
    const script = (name: string): string => `${REDUCE}; ${SEARCH}; write_cex -a ${name}`;
    const { output, result } = await this.ask(aiger, script, 'cex', signal, (soFar) => {
      const frame = [...soFar.matchAll(/^ *(\d+) :/gm)].at(-1)?.[1];
      if (frame) onDepth(Number(frame));
    });
    if (/^Property proved/m.test(output)) return { kind: 'proved' };
    if (result && /was asserted in frame/.test(output)) {
      // The first line holds the registers' initial values.
      const lines = result.toString().split('\n').slice(1);
      const steps = lines.flatMap((line) => /^[01]+/.exec(line) ?? []);
      return { kind: 'refuted', witness: steps.map((step) => [...step].map(Number)) };
    }
    if (!signal.aborted) throw failure(output);
    return { kind: 'undecided' };
  }

  private async rewrite(block: Block, commands: string, signal: AbortSignal): Promise<Block> {
    if (block.outputs.every((bit) => !block.aig.isGate(bit >> 1))) return block;
    const script = (name: string): string => `${commands}; write_aiger ${name}`;
    const { output, result } = await this.ask(blockToAiger(block), script, 'aig', signal);
    if (result) return blockFromAiger(result);
    throw signal.aborted || /Collapsing has failed/.test(output) ? new TooLargeError() : failure(output);
  }

  /** `script` is told the name of the file to write. The signal ends ABC, and what it had printed is kept. */
  private async ask(
    aiger: Uint8Array,
    script: (name: string) => string,
    suffix: string,
    signal: AbortSignal,
    onOutput?: (soFar: string) => void,
  ): Promise<{ output: string; result: Buffer | undefined }> {
    const number = this.questions++;
    const [question, answer] = [`question-${number}.aig`, `answer-${number}.${suffix}`];
    await writeFile(join(this.folder, question), aiger);
    // ABC cannot quote a path, so it runs in the folder. -s keeps it from reading the user's abc.rc.
    const args = ['-s', '-c', `read_aiger ${question}; ${script(answer)}`];
    const tree = new ProcessTree(this.command, args, { cwd: this.folder, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    for (const pipe of [tree.root.stdout, tree.root.stderr]) {
      pipe?.setEncoding('latin1').on('data', (text: string) => {
        output = (output + text).slice(-KEPT_OUTPUT);
        onOutput?.(output);
      });
    }
    const kill = (): void => void tree.signal('SIGKILL');
    signal.addEventListener('abort', kill);
    if (signal.aborted) kill();
    const code = await new Promise((resolve) => tree.root.on('error', resolve).on('close', resolve));
    signal.removeEventListener('abort', kill);
    await tree.stop(0);
    const result = code === 0 ? await readFile(join(this.folder, answer)).catch(() => undefined) : undefined;
    for (const name of [question, answer]) await rm(join(this.folder, name), { force: true });
    return { output, result };
  }
}

function failure(output: string): LinkError {
  return new LinkError(say('proof.abc-failed'), { stderr: output.trim().split('\n').slice(-5).join('\n') });
}
