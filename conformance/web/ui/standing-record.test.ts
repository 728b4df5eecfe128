import { expect, it } from 'vitest';
import { driverFinding, driverRecord } from '../../../reports/testing/records.ts';
import { standingRecord } from './standing-record.ts';

const failing = (...rules: string[]) =>
  driverRecord({ verdict: 'fail', findings: rules.map((rule) => driverFinding({ rule })) });
const passing = () => driverRecord({ verdict: 'pass', findings: [] });

it('shows a failure of the live run at once, and saves nothing until that run has stopped', () => {
  const [first, live] = [passing(), failing('frame.too-long')];
  expect(standingRecord(first, { interim: live })).toEqual({ record: live, toSave: undefined });
  expect(standingRecord(first, { record: live, done: true })).toEqual({ record: live, toSave: live });
});

it('keeps a fault of the first run that the live run did not meet', () => {
  const first = failing('frame.too-long');
  for (const record of [passing(), failing('timing.setup', 'timing.hold')]) {
    expect(standingRecord(first, { record, done: true })).toEqual({ record: first, toSave: first });
  }
});

it('shows further findings of a failing firmware as they arise, and can still save the first run', () => {
  const [first, live] = [failing('frame.too-long'), failing('frame.too-long', 'timing.setup')];
  expect(standingRecord(first, { interim: live })).toEqual({ record: live, toSave: first });
});
