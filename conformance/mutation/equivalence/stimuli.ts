import { cutByte } from '../../../generators/illegal/cut-byte.ts';
import { range } from '../../../generators/patterns.ts';
import { LegalFrames } from '../../../generators/plan/legal-frames.ts';
import type { Chip } from '../../../model/chip.ts';
import type { BoundTrigger, Command } from '../../../model/command.ts';
import { frame, type Request, type Stream, type Token } from '../../../spec/bus/stream.ts';

/** The model treats all data alike, so bytes that differ from each other and from what the RAM held stand for any. */
export const FIRST_DATA_BYTE = 0x81;

/** One of each thing on the bus that a chip's model, or its mutant's, can tell apart. */
export function busStimuli(chip: Chip, mutant: Chip): Request[] {
  const [first = []] = LegalFrames.of(chip).settingFrames.map(({ bytes }) => bytes);
  const kindOf = (tokens: readonly Token[]): string =>
    JSON.stringify([meaningOf(chip, tokens), meaningOf(mutant, tokens)]);
  const whole = new Map([[], ...framesAfter(chip, [])].map((tokens) => [kindOf(tokens), tokens]));
  const cut = chip.forms.flatMap((form) => LegalFrames.of(chip).headsOf(form).slice(0, 1));
  return [
    ...Array.from(whole.values(), (tokens) => frame(tokens)),
    ...[[], ...cut].map((head) => frame([...head, cutByte(chip, 0xff, 1)])),
    frame([...first, '[', ...first]),
    { kind: 'bus', tokens: first },
  ];
}

/** Every set of keys that can have a required answer, each held, read, released and read again. */
export function keyStimuli(chip: Chip): Stream[] {
  const legalFrames = LegalFrames.of(chip);
  const { keyRead, keys } = legalFrames;
  const layout = chip.spec['x-keys'];
  if (!keyRead || !layout) return [];
  const read = frame([...keyRead.bytes, ...reads(keyRead.reads)]);
  const settle: Request = { kind: 'wait', us: layout.settleUs };
  const sets = [...keys.map((key) => [key]), ...legalFrames.chords()].map((set) => set.map(({ name }) => name));
  return [...sets, ...(layout.combinations ?? []).map((each) => each.keys)].map((held): Stream => {
    return [{ kind: 'keys', keys: held }, settle, read, { kind: 'keys', keys: [] }, settle, read];
  });
}

/** Every head that starts with these bytes, whole or not, with every length of body up to one too many. */
function framesAfter(chip: Chip, start: readonly number[]): Token[][] {
  return range(256).flatMap((byte) => {
    const bytes = [...start, byte];
    const decoding = chip.commands.decode(bytes);
    if (decoding.kind === 'command' && reachesEverything(decoding.command.triggers)) return [];
    if (decoding.kind === 'command') return bodiesOf(chip, decoding.command).map((body) => [...bytes, ...body]);
    return decoding.kind === 'incomplete' ? [bytes, ...framesAfter(chip, bytes)] : [bytes];
  });
}

/** After such a frame nothing is required, so it is not tried. Its ACKs are checked on its shorter prefixes. */
function reachesEverything(triggers: readonly BoundTrigger[]): boolean {
  return triggers.some(({ guard, reach }) => guard.length === 0 && reach.everything);
}

function bodiesOf(chip: Chip, { form, fields }: Command): Token[][] {
  if (form.body === 'keys') return range(form.longestBody + 2).map(reads);
  // A frame for another device may carry what would be a command or a write.
  if (form.foreign) {
    const { settingCommands, writeHeads } = LegalFrames.of(chip);
    const heads = [...settingCommands.map(([each]) => each?.bytes ?? []), [...(writeHeads[0] ?? []), FIRST_DATA_BYTE]];
    return [[], ...heads.map((bytes) => bytes.slice(1))];
  }
  if (!form.body) return reachesEverything(chip.triggersOn('extra-bytes')) ? [[]] : [[], [FIRST_DATA_BYTE]];
  const room = Math.max(1, Math.min(form.longestBody, chip.ramBytes - (fields.address ?? 0)));
  return range(room + 2).map((length) => range(length, FIRST_DATA_BYTE));
}

/** Equal for two frames that a model cannot tell apart. */
function meaningOf(chip: Chip, tokens: readonly Token[]): unknown {
  const bytes = tokens.filter((token) => typeof token === 'number');
  const command = chip.commandOf(bytes);
  if (!command) return bytes.length > 0 && [chip.commands.decode(bytes), tokens.length];
  return [command.index, command.fields, command.dontCare, command.regularBytes, tokens.slice(command.bytes.length)];
}

function reads(count: number): Token[] {
  return new Array<Token>(count).fill('r');
}
