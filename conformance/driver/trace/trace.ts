import { type DriverRecordDraft, finishRecord } from '../../../reports/record/draft.ts';
import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { openCapture } from '../../capture/open.ts';
import type { Source } from '../../capture/source.ts';
import { traceCapture } from './trace-capture.ts';
import type { TraceOptions } from './trace-options.ts';

/** Judges a driver from a capture, a log of bytes or a stream file. `sourceOfBytes` and `withCaptureFile` give a source. */
export async function traceSource(spec: ChipSpec, source: Source, options: TraceOptions): Promise<DriverRecord> {
  return finishRecord(await draftRecord(spec, source, options));
}

async function draftRecord(spec: ChipSpec, source: Source, options: TraceOptions): Promise<DriverRecordDraft> {
  const capture = await openCapture(source, options.sampleRateHz);
  if (typeof capture === 'string' && options.deglitchNs !== undefined) {
    throw new InputError(`--deglitch needs a capture of the pins, and ${source.name} has only bytes.`);
  }
  if (capture === 'stream') return (await import('./trace-stream.ts')).traceStream(spec, source, options);
  if (capture === 'log') return (await import('./trace-log.ts')).traceLog(spec, source, options);
  return traceCapture(spec, capture, source.name, options);
}
