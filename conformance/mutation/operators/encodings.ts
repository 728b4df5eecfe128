import { range } from '../../../generators/patterns.ts';
import { Chip } from '../../../model/chip.ts';
import { headsOf } from '../../../model/command-table.ts';
import type { ChipSpec, Field } from '../../../spec/chip-spec.ts';
import type { BitField, BytePattern, CommandForm } from '../../../spec/encoding.ts';
import { commandIn, type Mutation, mutation } from './mutation.ts';

/** Makes the mutation that gives one byte of a command's head these parts. */
type Recode = (name: string, description: string, parts: readonly string[]) => Mutation;

/** A decoder that gets one bit or one field of a legal command wrong. */
export function encodingMutations(spec: ChipSpec): Mutation[] {
  const chip = Chip.of(spec);
  return chip.forms
    .filter(({ legal }) => legal)
    .flatMap((form) =>
      form.head.flatMap((pattern, at) => {
        const recode = recoder(form, at);
        return [
          ...opcodeMutations(pattern, recode, (bit) => tellsApart(chip, form, at, bit)),
          ...pattern.fields.flatMap((field) => [...fieldMutations(pattern, field, recode), ...narrowed(form, field)]),
        ];
      }),
    );
}

function recoder({ name: command }: CommandForm, at: number): Recode {
  return (name, description, parts) =>
    mutation(`encoding.${command}.byte${at + 1}.${name}`, `In byte ${at + 1} of ${command}, ${description}`, (copy) => {
      commandIn(copy, command)['x-encoding'][at] = parts.join(' ');
      // Two commands may now match the same byte. The decoder takes the first.
      copy.oneOf.sort((a, b) => Number(b.$ref.endsWith(`/${command}`)) - Number(a.$ref.endsWith(`/${command}`)));
    });
}

/** The pattern as text, by bit: a field stands at its top bit, and its other bits are empty. */
function partsOf({ mask, value, dontCare, free, fields }: BytePattern): string[] {
  return range(8).map((bit) => {
    const field = fields.find(({ shift, width }) => shift + width - 1 === bit);
    if (field) return `${field.name}:${field.width}`;
    if ((mask >> bit) & 1) return `${(value >> bit) & 1}`;
    return (dontCare >> bit) & 1 ? 'x:1' : (free >> bit) & 1 ? '?:1' : '';
  });
}

function inOrder(parts: readonly string[]): string[] {
  return parts.filter(Boolean).reverse();
}

function opcodeMutations(pattern: BytePattern, recode: Recode, matters: (bit: number) => boolean): Mutation[] {
  const parts = partsOf(pattern);
  return range(8)
    .filter((bit) => (pattern.mask >> bit) & 1)
    .flatMap((bit) => {
      const other = parts[bit] === '0' ? '1' : '0';
      const flipped = recode(`bit${bit}-flipped`, `bit ${bit} must be ${other}`, inOrder(parts.with(bit, other)));
      const ignored = recode(`bit${bit}-ignored`, `bit ${bit} is not decoded`, inOrder(parts.with(bit, '?:1')));
      return matters(bit) ? [flipped, ignored] : [flipped];
    });
}

/** Whether flipping this bit alone turns the command into a frame whose outcome the sheet states. */
function tellsApart(chip: Chip, form: CommandForm, at: number, bit: number): boolean {
  return headsOf(form).some((head) => {
    const decoding = chip.commands.decode(head.with(at, (head[at] as number) ^ (1 << bit)));
    if (decoding.kind === 'command') return decoding.command.triggers.length === 0;
    return decoding.kind === 'incomplete' && decoding.form.legal;
  });
}

function fieldMutations(pattern: BytePattern, { name, shift, width }: BitField, recode: Recode): Mutation[] {
  const parts = inOrder(partsOf(pattern));
  const at = parts.indexOf(`${name}:${width}`);
  const rest = width > 1 ? [`${name}:${width - 1}`] : [];
  const swapped = (other: number): string[] => parts.with(at, parts[other] as string).with(other, parts[at] as string);
  const mutations = [
    recode(`${name}-top-bit-lost`, `the top bit of ${name} is lost`, parts.toSpliced(at, 1, '?:1', ...rest)),
  ];
  if (width > 1) mutations.push(recode(`${name}-halved`, `${name} is halved`, parts.toSpliced(at, 1, ...rest, '?:1')));
  if (at > 0) mutations.push(recode(`${name}-moved-up`, `${name} sits too high`, swapped(at - 1)));
  if (shift > 0) mutations.push(recode(`${name}-moved-down`, `${name} sits too low`, swapped(at + 1)));
  return mutations;
}

function narrowed({ name: command }: CommandForm, { name, minimum, maximum }: BitField): Mutation[] {
  if (maximum - minimum < 2) return [];
  const without = (value: number, limit: Field): Mutation =>
    mutation(`encoding.${command}.${name}-${value}-refused`, `${command} with ${name} ${value} is unknown`, (copy) => {
      Object.assign(commandIn(copy, command).properties[name] as Field, limit);
    });
  return [without(minimum, { minimum: minimum + 1 }), without(maximum, { maximum: maximum - 1 })];
}
