import type { Request, Stream } from '../../../spec/bus/stream.ts';
import type { StreamRunner } from '../stream-runner.ts';

export interface Write {
  readonly address: number;
  readonly data: readonly number[];
}

/** The address and data of a request that is one legal RAM write, and undefined for any other request. */
export function writeIn({ chip }: StreamRunner, request: Request): Write | undefined {
  const bytes =
    request.kind === 'bus' && request.tokens[0] === '[' && request.tokens.at(-1) === ']'
      ? request.tokens.slice(1, -1)
      : [];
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
