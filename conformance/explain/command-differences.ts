import { Chip } from '../../model/chip.ts';
import type { Command } from '../../model/command.ts';
import { headsOf } from '../../model/command-table.ts';
import { counted } from '../../reports/units.ts';
import { formatToken } from '../../spec/bus/format.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { inSentence } from '../driver/protocol/frame-text.ts';
import { breaking, harmless, type SpecDifference } from './difference.ts';
import { byteRanges } from './wording.ts';

/** Decodes every legal command of each part as the other would. */
export function commandDifferences(replacement: ChipSpec, original: ChipSpec): SpecDifference[] {
  const [next, old] = [Chip.of(replacement), Chip.of(original)];
  const changed = grouped(old, (command) => changeOf(command, next.commandOf(command.bytes)));
  const added = grouped(next, ({ bytes, form }) =>
    old.commandOf(bytes)?.form.legal ? undefined : `(${form.name}) is new`,
  );
  return [...changed.map((text) => breaking('commands', text)), ...added.map((text) => harmless('commands', text))];
}

function changeOf(before: Command, after: Command | undefined): string | undefined {
  const { name, body, longestBody } = before.form;
  if (!after) return `(${name}) is not a command`;
  if (!after.form.legal) return `(${name}) is not legal: ${inSentence(after.form.description)}`;
  if (after.dontCare) return `(${name}) sets bits that should be 0`;
  const disagree = Object.entries(before.fields).some(([field, value]) => (after.fields[field] ?? value) !== value);
  if (after.form.name !== name || after.form.body !== body || after.bytes.length !== before.bytes.length) {
    return `(${name}) becomes ${after.form.name}`;
  }
  if (disagree) return `(${name}) has its fields in other bits`;
  if (after.form.longestBody >= longestBody) return undefined;
  return `(${name}) takes at most ${counted(after.form.longestBody, 'byte')}, not ${longestBody}`;
}

/** Describes each legal command. Those that differ only in their last byte and have the same description share a line. */
function grouped(chip: Chip, wordsFor: (command: Command) => string | undefined): string[] {
  const groups = new Map<string, { prefix: number[]; words: string; lastBytes: number[] }>();
  for (const head of chip.forms.filter(({ legal }) => legal).flatMap(headsOf)) {
    const words = wordsFor(chip.commandOf(head) as Command);
    if (words === undefined) continue;
    const prefix = head.slice(0, -1);
    const group = groups.get(`${prefix} ${words}`) ?? { prefix, words, lastBytes: [] };
    groups.set(`${prefix} ${words}`, group);
    group.lastBytes.push(head.at(-1) as number);
  }
  return Array.from(groups.values(), ({ prefix, words, lastBytes }) => {
    const ranges = byteRanges(lastBytes).split(', ');
    const shown = ranges.length > 4 ? `${ranges.slice(0, 3).join(', ')}, … ${ranges.at(-1)}` : ranges.join(', ');
    return [...prefix.map((byte) => `${formatToken(byte)} then`), shown, words].join(' ');
  });
}
