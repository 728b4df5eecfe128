// describe-conformance.test.ts runs this file in a vitest of its own, as some of these tests must fail.
import { describe } from 'vitest';
import { describeConformance } from '../vitest.ts';

const quick = { level: 'quick', seed: 1 };

describe('good', () => describeConformance('vk1624', quick));
describe('faulty', () => describeConformance('vk1624', { ...quick, dut: 'emulator:fault=off-ignored' }));
describe('dead', () => describeConformance('vk1624', { ...quick, dut: 'exec:node --version' }));
for (const strict of [false, true]) {
  const dut = 'emulator:mode.ram=hostile';
  describe(strict ? 'strict' : 'unusual', () => describeConformance('vk1624', { seed: 1, dut, strict }));
}
