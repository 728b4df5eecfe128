import type { Target } from '../target.ts';
import { legalStreamArbitrary, mixedStreamArbitrary } from './arbitraries.ts';

export const legalMenu = (target: Target) => (longest: number) => legalStreamArbitrary(target, longest);
export const fullMenu = (target: Target, spared?: ReadonlySet<string>) => (longest: number) =>
  mixedStreamArbitrary(target, longest, spared);
