import { cutByte } from '../../../../generators/illegal/cut-byte.ts';
import { range } from '../../../../generators/patterns.ts';
import { Repertoire } from '../../../../generators/plan/repertoire.ts';
import type { Chip } from '../../../../model/chip.ts';
import type { Command } from '../../../../model/command.ts';
import { frame, type Request, type Stream, type Token } from '../../../../spec/bus/stream.ts';

/** The model treats all data alike, so bytes that differ from each other and from what the RAM held stand for any. */
export const FIRST_DATA_BYTE = 0x81;

/** Every kind of thing that the model of a chip can tell apart on its bus. */
export function busStimuli(chip: Chip): Request[] {
  const [first = []] = Repertoire.of(chip).settingFrames.map(({ bytes }) => bytes);
  const whole = [[], ...framesAfter(chip, [])];
  const cut = chip.forms.flatMap((form) => Repertoire.of(chip).headsOf(form).slice(0, 1));
  return [
    ...whole.map(frame),
    ...[[], ...cut].map((head) => frame([...head, cutByte(chip, 0xff, 1)])),
    frame([...first, '[', ...first]),
    { kind: 'bus', tokens: first },
  ];
}

/** Every set of keys that can have a required answer, each held, read, released and read again. */
export function keyStimuli(chip: Chip): Stream[] {
  const repertoire = Repertoire.of(chip);
  const { keyRead, keys } = repertoire;
  const layout = chip.spec['x-keys'];
  if (!keyRead || !layout) return [];
  const read = frame([...keyRead.bytes, ...reads(keyRead.reads)]);
  const settle: Request = { kind: 'wait', us: layout.settleUs };
  const sets = [...keys.map((key) => [key]), ...repertoire.chords()].map((set) => set.map(({ name }) => name));
  return [...sets, ...(layout.combinations ?? []).map((each) => each.keys)].map((held): Stream => {
    return [{ kind: 'keys', keys: held }, settle, read, { kind: 'keys', keys: [] }, settle, read];
  });
}

/** Every head that starts with these bytes, whole or not, with every length of body up to one too many. */
function framesAfter(chip: Chip, start: readonly number[]): Token[][] {
  return range(256).flatMap((byte) => {
    const bytes = [...start, byte];
    const decoding = chip.commands.decode(bytes);
    if (decoding.kind === 'command' && endsAllPromises(chip, decoding.command)) return [];
    if (decoding.kind === 'command') return bodiesOf(chip, decoding.command).map((body) => [...bytes, ...body]);
    return decoding.kind === 'incomplete' ? [bytes, ...framesAfter(chip, bytes)] : [bytes];
  });
}

/** Most heads reach "everything" in any state, with no ACK required either, and need not be tried in each. */
function endsAllPromises({ rules }: Chip, { triggers, bytes, regularBytes }: Command): boolean {
  const promisesAck = rules.of.ack !== 0 && regularBytes > 0 && regularBytes < bytes.length;
  return !promisesAck && triggers.some(({ guard, reach }) => guard.length === 0 && reach.everything);
}

function bodiesOf(chip: Chip, { form, fields }: Command): Token[][] {
  if (form.body === 'keys') return range(form.longestBody + 2).map(reads);
  const room =
    form.body === 'data' ? Math.max(1, Math.min(form.longestBody, chip.ramBytes - (fields.address ?? 0))) : 0;
  const data = range(room + 2).map((length) => range(length, FIRST_DATA_BYTE));
  // A frame for another device may carry what would be a command.
  const payloads = form.foreign ? Repertoire.of(chip).settingCommands.map(([each]) => each?.bytes.slice(1) ?? []) : [];
  return [...data, ...payloads.map((bytes) => [...bytes])];
}

function reads(count: number): Token[] {
  return new Array<Token>(count).fill('r');
}
