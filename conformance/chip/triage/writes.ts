import { range } from '../../../generators/patterns.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Chip } from '../../../model/chip.ts';
import type { Request, Stream } from '../../../spec/bus/stream.ts';
import type { StreamRunner } from '../stream-runner.ts';

export interface Write {
  readonly address: number;
  readonly data: readonly number[];
}

/** The address and data of a request that is one legal RAM write, and undefined for any other request. */
export function writeIn({ chip }: StreamRunner, request: Request): Write | undefined {
  if (request.kind !== 'bus' || request.tokens[0] !== '[' || request.tokens.at(-1) !== ']') return undefined;
  const bytes = request.tokens.slice(1, -1);
  if (!bytes.every((token) => typeof token === 'number')) return undefined;
  const command = chip.commandOf(bytes);
  const address = command?.fields.address ?? 0;
  const data = bytes.slice(command?.bytes.length);
  const isPlain =
    command?.form.legal && command.form.body === 'data' && data.length > 0 && address + data.length <= chip.ramBytes;
  return isPlain ? { address, data } : undefined;
}

/** Whether the stream writes data that looks like a command's first byte. */
export function writesCommandLikeData(runner: StreamRunner, stream: Stream): boolean {
  return stream.some((request) => writeIn(runner, request)?.data.some((byte) => isCommandLike(runner, byte)));
}

/** Small values do not count, as shrinking ends in them whatever the fault. */
export function isCommandLike({ target }: StreamRunner, byte: number): boolean {
  const { settingFrames, writeHeads, keyRead } = target.legalFrames;
  const heads = [...settingFrames.map(({ bytes }) => bytes), ...writeHeads, keyRead?.bytes];
  return byte > 0x07 && heads.some((head) => head?.[0] === byte);
}

/** The whole bytes that a request sends. */
export function bytesOf(request: Request | undefined): number[] {
  return request?.kind === 'bus' ? request.tokens.filter((token) => typeof token === 'number') : [];
}

/** The stream with the display switched on before each write. */
export function litBeforeWrites(runner: StreamRunner, stream: Stream): Stream {
  const builder = new StreamBuilder(runner.target);
  for (const request of stream) (writeIn(runner, request) ? builder.light() : builder).send(request);
  return builder.requests;
}

/** Turns one mask for each grid into one byte for each RAM cell. */
export function cellsOf({ ramBytes, bytesPerGrid }: Chip, masks: readonly number[]): number[] {
  const maskOf = (cell: number): number => masks[Math.floor(cell / bytesPerGrid)] ?? 0;
  return range(ramBytes).map((cell) => (maskOf(cell) >> (8 * (cell % bytesPerGrid))) & 0xff);
}
