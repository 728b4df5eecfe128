import { expect, it } from 'vitest';
import { applyWaivers } from '../../../reports/waivers/apply-waivers.ts';
import { PinDriver } from '../../driver/testing/pin-driver.ts';

const KEYS = '[0x42 r:4]';

it.each([
  ['tm1637', '[0xC0]', { letsGo: 'a-step-later' }, 'warning', 5000, 'ack'],
  ['tm1637', '[0xC0]', { letsGo: 'never' }, 'error', 25_000, 'ack'],
  ['tm1638', KEYS, { readsAfterNs: 300 }, 'error', 300, 'clock-low'],
  ['tm1638', KEYS, { readsAfterNs: 301 }, 'warning', 301, 'clock-low'],
  ['tm1638', KEYS, { readsAfterNs: 1300, riseNs: 1000 }, 'error', 1300, 'clock-low'],
  ['tm1638', KEYS, { keyLowNs: 1000, riseNs: 6000 }, 'error', 6000, 'clock-low'],
])('a %s sent %s with %j gets the severity %s, for %i ns', (chip, text, habits, severity, value, storedSignature) => {
  const record = new PinDriver(chip, habits).send(text).record();
  expect(record.findings).toMatchObject([{ severity, measured: { value } }]);
  const waiver = { rule: record.findings[0].rule, signature: storedSignature, reason: 'stored when all were errors' };
  expect(applyWaivers([record], [waiver])[0].findings[0].waived).toBe(waiver.reason);
});

it('a waiver for letting go late does not cover never letting go', () => {
  const [late, never] = ['a-step-later', 'never'].map((letsGo) =>
    new PinDriver('tm1637', { letsGo }).send('[0xC0]').record(),
  );
  const { rule, signature } = late.findings[0];
  expect(applyWaivers([never], [{ rule, signature, reason: 'slow pinMode' }])[0].verdict).toBe('fail');
});
