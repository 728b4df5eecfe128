import { CLONE_NAMES } from '../../spec/base/chip-names.ts';
import { type ChipSpec, citationsOf } from '../../spec/chip-spec.ts';
import { factsOf } from '../../spec/facts.ts';

/** docs/chips.md. */
export function chipsPage(specs: readonly ChipSpec[]): string {
  const documented = specs.filter((spec) => spec['x-provisional'] === undefined);
  const provisional = specs.filter((spec) => !documented.includes(spec));
  return `<!-- Written by \`npm run generate\`. Change the specs, not this file. -->

# Chips

Any id below, in any letter case, can be the \`CHIP\` of a command. \`segcheck explain CHIP\` lists a chip's rules and
points, and \`segcheck explain A --against B\` says what changes for a driver when A replaces B. For another chip, see
[Writing a spec](writing-a-spec.md). No spec has been checked against real silicon.

| Id | SEG x GRID | Keys | Bus | Required | Expected | Open | Source |
|---|---|---|---|--:|--:|--:|---|
${[...documented, ...provisional].map(tableRow).join('\n')}

Required, expected and open count the behaviours of each grade. A device fails on the first kind, gets a warning on the
second, and has its reading recorded on the third. Ids on one row are packages of one die.

A provisional chip appears only in Vinka's selection tables, which give its size and keys. Its commands, timing and rules
are borrowed, so a failure may be the spec's and not the chip's. \`certify\` refuses it.

## Clones

The name printed on one of these parts works wherever an id does. The part is judged by another chip's datasheet, and the
output and the reports say whose. Its own datasheet may differ. A record's \`chip\` is the id of the chip that judged it.

| Name on the part | Judged as | Why |
|---|---|---|
${documented.flatMap(cloneRow).join('\n')}

For an unknown name, the error suggests a chip with the same part number or, failing that, one that is spelt alike.

## Errata

The mistakes and contradictions in each datasheet, and how its spec reads them.
${documented.map(errataSection).join('')}`;
}

function tableRow(spec: ChipSpec): string {
  const { id, aliases, display, keys, bus, borrows, sheet } = factsOf(spec);
  const points = (grade: string): number => Object.values(spec['x-points']).filter((p) => p.grade === grade).length;
  const ids = [id, ...aliases].map((name) => `\`${name}\``).join(', ');
  const source = borrows ? `Provisional, from \`${borrows}\`` : sheet;
  const counts = [Object.keys(spec['x-rules']).length, points('expected'), points('open')];
  return `| ${[ids, display, keys, bus, ...counts, source].join(' | ')} |`;
}

function cloneRow({ $id }: ChipSpec): string[] {
  const clones = CLONE_NAMES.filter(({ chip }) => chip === $id);
  if (clones.length === 0) return [];
  const byNumber = clones.every(({ ground }) => ground === 'number');
  const why = byNumber ? 'Only the part numbers agree' : 'Open-source drivers treat them as one chip';
  return [`| ${clones.map(({ name }) => name).join(', ')} | \`${$id}\` | ${why} |`];
}

function errataSection(spec: ChipSpec): string {
  const items = Object.values(spec['x-errata'] ?? {}).map(({ statement, cites }) => {
    // A sheet that is cited only as a whole is already named in the table.
    const places = cites.some(({ section }) => section) ? ` (${citationsOf(spec, cites).join('; ')})` : '';
    return `- ${statement}${places}\n`;
  });
  return items.length > 0 ? `\n### ${spec.title}\n\n${items.join('')}` : '';
}
