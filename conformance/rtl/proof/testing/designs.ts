import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ChipRecord } from '../../../../reports/record/chip-record.ts';
import { parseRecords } from '../../../../reports/record/parse-records.ts';
import { segcheck } from '../../../cli/testing/segcheck.ts';
import { packageFile } from '../../../node/package-file.ts';

export interface TestDesign {
  readonly chip: string;
  readonly top: string;
  readonly files: readonly string[];
  readonly params?: Readonly<Record<string, number>>;
}

/** Text of a design's source, and what takes its place. */
export type Edit = readonly [from: string, to: string];

const example = (name: string): string => packageFile(`examples/rtl/${name}`);
const own = (name: string): string => packageFile(`conformance/rtl/proof/testing/designs/${name}`);
const pinClocked = (chip: string, params: TestDesign['params']): TestDesign => ({
  chip,
  top: 'pin_clocked',
  files: [own('pin_clocked.v')],
  params,
});
const THREE_WIRES = { WIRES: 3, ACKS: 0, BYTES_A_GRID: 2 };

/** Conforming designs. */
export const DESIGNS = {
  vk1624: { chip: 'vk1624', top: 'vk1624_top', files: [example('vk1624_top.v'), example('vk1624_core.v')] },
  vk1q60: { chip: 'vk1q60', top: 'vk1q60_top', files: [example('vk1q60_top.v')] },
  vk1629d: { chip: 'vk1629d', top: 'three_wire', files: [own('three_wire.v')] },
  vk16d32aq: { chip: 'vk16d32aq', top: 'register_file', files: [own('register_file.sv')] },
  tm1637: pinClocked('tm1637', {}),
  tm1640: pinClocked('tm1640', { ACKS: 0, GRIDS: 16 }),
  tm1628: pinClocked('tm1628', { ...THREE_WIRES, GRIDS: 7, SEGMENTS: 0x3bff, HAS_MODES: 1 }),
  tm1638: pinClocked('tm1638', { ...THREE_WIRES, GRIDS: 8, SEGMENTS: 0x3ff }),
  tm1629a: pinClocked(packageFile('examples/specs/tm1629a.json'), { ...THREE_WIRES, GRIDS: 8, SEGMENTS: 0xffff }),
} as const satisfies Record<string, TestDesign>;

/** Copies a design into a folder, with these edits. Each must find its text. */
export function edited(design: TestDesign, folder: string, edits: readonly Edit[]): TestDesign {
  const sources = design.files.map((file) => readFileSync(file, 'utf8'));
  for (const [from, to] of edits) {
    const at = sources.findIndex((source) => source.includes(from));
    if (at < 0) throw new Error(`${design.top} does not hold "${from}"`);
    sources[at] = (sources[at] as string).replace(from, () => to);
  }
  const files = design.files.map((file) => join(folder, basename(file)));
  for (const [at, file] of files.entries()) writeFileSync(file, sources[at] as string);
  return { ...design, files };
}

export function proveWords({ chip, top, files, params = {} }: TestDesign): string[] {
  const overrides = Object.entries(params).flatMap(([name, value]) => ['--param', `${name}=${value}`]);
  return ['prove', chip, ...files, '--top', top, ...overrides];
}

/** Runs `segcheck prove`, with one prover at a time. */
export async function prove(
  design: TestDesign,
  ...options: string[]
): Promise<{ code: number; record: ChipRecord; text: string }> {
  const words = [...proveWords(design), '--jobs', '1', '--no-failures', '--json', '-', ...options];
  const { code, stdout, stderr } = await segcheck(words);
  if (stdout === '') throw new Error(stderr);
  return { code, record: parseRecords(stdout, 'the proof')[0] as ChipRecord, text: stderr };
}
