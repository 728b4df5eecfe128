import { renderHtml } from '../../reports/html/render-html.tsx';
import { renderJunit } from '../../reports/junit/render-junit.ts';
import { renderMarkdown } from '../../reports/markdown/render-markdown.ts';
import { parseRecords } from '../../reports/record/parse-records.ts';
import { recordText } from '../../reports/record/record-text.ts';
import { chipText } from '../../reports/text/chip-text.ts';
import { CHINESE } from '../../reports/wording/zh.ts';
import { builtinSpec } from '../../spec/builtin.ts';
import { sourceOfBytes } from '../capture/in-memory.ts';
import { checkSpec } from '../chip/check.ts';
import { judgeFirmware } from '../cosim/avr/judge-firmware.ts';
import { traceSource } from '../driver/trace/trace.ts';

const NOW = '2026-01-01T00:00:00.000Z';

/** Runs each job of the core on the VK1624, from bytes to reports. The files are arrays, so that a page can take them. */
export async function tourTheCore({ capture, firmware }: Record<'capture' | 'firmware', number[]>) {
  const spec = builtinSpec('vk1624');
  const made = [
    await checkSpec(spec, { dut: 'emulator:fault=off-ignored', level: 'quick', seed: 1 }),
    await traceSource(spec, await sourceOfBytes('capture.vcd.gz', Uint8Array.from(capture)), {}),
    await judgeFirmware(spec, { name: 'firmware.hex', bytes: Uint8Array.from(firmware) }),
  ];
  const undated = made.map((record) => ({ ...record, startedAt: NOW, finishedAt: NOW }));
  const records = parseRecords(recordText(undated), 'records.json');
  const reports = [renderHtml(records, CHINESE), renderMarkdown(records), renderJunit(records), chipText(records[0])];
  return { records, reports };
}
