import { describeConformance } from './vitest.ts';

describeConformance('vk1624', { seed: 1 });
describeConformance('vk1629d', { seed: 1 });
describeConformance('vk16d32aq', { seed: 1 });
describeConformance('vk1q60', { seed: 1 });
