import { expect, it } from 'vitest';
import { verbatim } from '../../reports/messages/message.ts';
import { STB, SYNTHESISED } from '../monitor/portable/levels.ts';
import { loadSpec } from '../node/load-spec.ts';
import { ProtocolChecker } from './protocol-checker.ts';
import { hostFor } from './testing/judged.ts';

const RUN = { command: 'firmware', source: { name: 'test', format: 'test', durationNs: 0 } } as const;
const ruleOf = (record, id) => record.rules.find((rule) => rule.id === id);

it('shows the display as each frame ends', () => {
  const checker = new ProtocolChecker(loadSpec('vk1q60'), { resolutionNs: null });
  for (const token of ['[', 0x68, 0x06, ']', '[', 0x48, 0x01] as const) checker.token(token, 0);
  expect(checker.picture.on).toBe(false);
  checker.token(']', 0);
  expect(checker.picture.text).toBe('1???');
  expect(checker.chipFrames).toBe(2);
  expect(checker.record({ ...RUN, expect: '2' }).verdict).toBe('fail');
  expect(checker.record(RUN).verdict).toBe('pass');
});

it('ties a reported violation to the frame that was open', () => {
  const checker = new ProtocolChecker(loadSpec('vk1629d'), { resolutionNs: 0 });
  const { edges } = hostFor('vk1629d').send('[0x40] [0x42 0x00]');
  for (const [at, [timeNs, levels]] of edges.entries()) {
    checker.step(timeNs, levels);
    if (at >= edges.length - 4 && at < edges.length - 2)
      checker.report({ rule: 'bus.contention', message: verbatim('Clash') }, timeNs);
  }
  checker.observed('bus.early-sample', 8);
  const record = checker.record(RUN);
  expect(record.findings).toMatchObject([{ severity: 'error', count: 2, first: { frame: 1 }, stream: '[0x42 0x00]' }]);
  expect(record.frames[1].faults).toEqual(['bus.contention']);
  expect(ruleOf(record, 'bus.contention').status).toBe('fail');
  expect(ruleOf(record, 'bus.early-sample').status).toBe('pass');
});

it('leaves synthesised intervals untested, and still checks the others', () => {
  const checker = new ProtocolChecker(loadSpec('vk1629d'), { resolutionNs: 0 });
  const { edges } = hostFor('vk1629d', { low: 100, high: 100, setup: 50, gap: 300 }).send('[0x40] [0x80]');
  for (const [at, [timeNs, levels]] of edges.entries()) {
    const movesStrobe = at === 0 || (levels ^ edges[at - 1][1]) & STB;
    checker.step(timeNs, levels | (movesStrobe ? 0 : SYNTHESISED));
  }
  const record = checker.record(RUN);
  expect(record.findings.map(({ rule }) => rule)).toEqual(['timing.strobe-high']);
  expect(ruleOf(record, 'timing.clock-low')).toMatchObject({
    status: 'untested',
    reason: expect.stringContaining('synthesised'),
  });
});

it('caps the lists of frames and pictures, and checks what comes after', () => {
  const checker = new ProtocolChecker(loadSpec('vk1624'), { resolutionNs: null });
  const send = (...bytes) => {
    for (const token of ['[', ...bytes, ']']) checker.token(token, 0);
  };
  send(0x88);
  for (let count = 0; count < 64_010; count++) send(0xc0, count & 0xff);
  send(0xce, 0x00);
  const { frames, framesCapped, stats, findings, display, caveats } = checker.record(RUN);
  expect([frames.length, framesCapped, stats.frames]).toEqual([64_000, true, 64_012]);
  expect(caveats.join()).toContain('capped at 64000 of 64012');
  expect(findings[0]).toMatchObject({ rule: 'address.out-of-range', first: { frame: 64_011 } });
  expect([display.historyCapped, display.history.length]).toEqual([true, 500]);
  expect(display.history.slice(-2).map(({ frame }) => frame)).toEqual([64_009, 64_010]);
});
