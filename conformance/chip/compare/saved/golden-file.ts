import { Ajv } from 'ajv';
import { LEVELS } from '../../../../generators/directed/group.ts';
import { Chip } from '../../../../model/chip.ts';
import { streamProblem } from '../../../../model/stream-problem.ts';
import { plainDataProblem } from '../../../../reports/record/plain-data.ts';
import { escapeControls } from '../../../../reports/record/record-text.ts';
import { VERSION } from '../../../../spec/base/generated/version.ts';
import { InputError } from '../../../../spec/base/input-error.ts';
import { parseJson, requireFormat } from '../../../../spec/base/json.ts';
import { printable } from '../../../../spec/base/printable.ts';
import { sha256 } from '../../../../spec/base/sha256.ts';
import { formatRequest } from '../../../../spec/bus/format.ts';
import { parseRequest } from '../../../../spec/bus/parse.ts';
import { DONE, type Reply } from '../../../../spec/bus/reply.ts';
import type { Request, Stream } from '../../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { isJsonObject } from '../../../../spec/merge-patch.ts';
import { LinkError } from '../../../dut/dut.ts';
import { formatReply, parseLook, parseResults, type ReplySlot } from '../../../dut/protocol/replies.ts';
import type { GoldenFile, SavedAnswers, SavedGolden } from './saved-golden.ts';

const KIND = 'segcheck golden sample';
const GOLDEN_FORMAT = 1;
/** Stands between a request and its reply, both as lines of the DUT protocol. A bare `ok` is left out. */
const ANSWERED = ' -> ';
/** The fields of the file and of the objects in it, in the order in which the checksum takes them. */
const FIELDS = [
  ...['kind', 'format', 'tool', 'chip', 'savedAt', 'device', 'level', 'seed', 'suite', 'answers', 'skipped'],
  ...['name', 'version', 'can', 'resolution', 'transport', 'from', 'plays', 'varies', 'lines'],
];

interface StoredGolden extends Omit<SavedGolden, 'answers' | 'skipped'> {
  readonly answers: readonly (Pick<SavedAnswers, 'from' | 'plays' | 'varies'> & {
    readonly lines: readonly string[];
  })[];
  readonly skipped: readonly { readonly from: string; readonly lines: readonly string[] }[];
}

const object = (properties: Record<string, object>): object => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
});
const list = (items: object, minItems = 0): object => ({ type: 'array', items, minItems });
const [TEXT, WHOLE] = [{ type: 'string' }, { type: 'integer' }];
const SCHEMA = object({
  chip: TEXT,
  savedAt: TEXT,
  device: object({ name: TEXT, can: list(TEXT), resolution: { type: 'number', minimum: 0 }, transport: TEXT }),
  level: { enum: LEVELS },
  seed: WHOLE,
  suite: TEXT,
  answers: list(object({ from: TEXT, plays: WHOLE, varies: list(WHOLE), lines: list(TEXT, 1) }), 1),
  skipped: list(object({ from: TEXT, lines: list(TEXT, 1) })),
});

export function goldenText({ answers, skipped, ...about }: SavedGolden): string {
  const stored: StoredGolden = {
    ...about,
    answers: answers.map(({ stream, replies, ...rest }) => ({ ...rest, lines: linesOf(stream, replies) })),
    skipped: skipped.map(({ from, stream }) => ({ from, lines: linesOf(stream, []) })),
  };
  const content = { kind: KIND, format: GOLDEN_FORMAT, tool: { name: 'segcheck', version: VERSION }, ...stored };
  return `${escapeControls(JSON.stringify({ ...content, checksum: checksumOf(content) }, null, 1))}\n`;
}

/** Reads what `goldenText` wrote for this chip. Anything else is an `InputError` that names the file. */
export function parseGolden(text: string, path: string, spec: ChipSpec): GoldenFile {
  const file = parseJson(text, path, 'a saved golden sample');
  if (!isJsonObject(file) || file.kind !== KIND) {
    throw new InputError(`${path} is not a saved golden sample. "segcheck compare --save-golden" writes one.`);
  }
  requireFormat(file.format, GOLDEN_FORMAT, path);
  const damaged = (problem: string): InputError => new InputError(`${path} is damaged: ${printable(problem, 300)}`);
  const problem = plainDataProblem(file);
  if (problem) throw damaged(`it ${problem}`);
  const { checksum, ...content } = file;
  // One wrong digit among the answers would fail every good part.
  if (checksum !== checksumOf(content))
    throw damaged('its content does not match its checksum. Save the golden sample again.');
  const ajv = new Ajv({ meta: false, validateSchema: false });
  if (!ajv.validate<StoredGolden>(SCHEMA, content)) throw damaged(ajv.errorsText(ajv.errors, { dataVar: 'the file' }));
  const stored: StoredGolden = content;
  if (stored.chip !== spec.$id) {
    throw new InputError(`${path} holds a golden sample of the ${printable(stored.chip, 40)}, not of the ${spec.$id}`);
  }
  const read = <T>(place: string, work: () => T): T => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof LinkError)) throw error;
      throw new InputError(`${path} does not fit the ${spec.title}: ${place}: ${error.message}`);
    }
  };
  const answers = stored.answers.map(({ lines, ...rest }, at) =>
    read(`stream ${at + 1}`, (): SavedAnswers => {
      const stream = streamOf(lines, spec);
      return { ...rest, stream, replies: stream.map((request, line) => replyOf(request, lines[line] ?? '', spec)) };
    }),
  );
  const skipped = stored.skipped.map(({ from, lines }, at) =>
    read(`skipped stream ${at + 1}`, () => ({ from, stream: streamOf(lines, spec) })),
  );
  return { ...stored, answers, skipped, path, checksum };
}

/** It covers the values and not their layout, so the file survives a formatter, even one that sorts the keys. */
function checksumOf(content: object): string {
  return sha256(JSON.stringify(content, FIELDS));
}

function linesOf(stream: Stream, replies: readonly Reply[]): string[] {
  return stream.map((request, at) => {
    const reply = formatReply(replies[at] ?? DONE);
    return formatRequest(request) + (reply === 'ok' ? '' : ANSWERED + reply);
  });
}

function streamOf(lines: readonly string[], spec: ChipSpec): Stream {
  const stream = lines.map((line) => parseRequest(line.split(ANSWERED)[0] ?? ''));
  const problem = streamProblem(Chip.of(spec), stream);
  if (problem) throw new InputError(problem.message);
  return stream;
}

function replyOf(request: Request, line: string, spec: ChipSpec): Reply {
  const [, reply = 'ok'] = line.split(ANSWERED);
  if (request.kind === 'look') {
    const levels = [...(reply.includes('duty=') ? ['duty'] : []), ...(reply.includes('ma=') ? ['current'] : [])];
    return parseLook(reply, spec['x-display'].grids, levels);
  }
  if (request.kind !== 'bus') return DONE;
  const { wires, ack } = spec['x-bus'];
  const slots = request.tokens.flatMap((token): ReplySlot[] => {
    if (token === 'r') return ['byte'];
    return typeof token === 'number' && wires === 2 && ack ? ['ack'] : [];
  });
  return { kind: 'bus', words: parseResults(reply, slots) };
}
