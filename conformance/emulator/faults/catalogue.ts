import type { Part } from '../parts/part.ts';
import { ackFaults } from './ack-faults.ts';
import { burstFaults } from './burst-faults.ts';
import type { Fault } from './fault.ts';
import { framingFaults } from './framing-faults.ts';
import { heldKeyFaults } from './held-key-faults.ts';
import { historyFaults } from './history-faults.ts';
import { keyFaults } from './key-faults.ts';
import { levelFaults } from './level-faults.ts';
import { modeFaults } from './mode-faults.ts';
import { outputFaults } from './output-faults.ts';
import { ramFaults } from './ram-faults.ts';
import { addressFaults, registerFaults } from './register-faults.ts';
import { timeFaults } from './time-faults.ts';
import { titanFaults } from './titan-faults.ts';
import { twoByteFaults } from './two-byte-faults.ts';

function familyFaults(part: Part): Fault[] {
  switch (part.family) {
    case 'titan':
      return [...burstFaults(part), ...titanFaults(part), ...modeFaults(part), ...framingFaults(part)];
    case 'register':
      return [...burstFaults(part), ...addressFaults(part), ...registerFaults(part)];
    case 'two-byte':
      return twoByteFaults(part);
  }
}

/** The faults that break something which this chip's own sheet states. */
export function faultsOf(part: Part): Fault[] {
  const common = [ramFaults, outputFaults, levelFaults, historyFaults, keyFaults, ackFaults, timeFaults, heldKeyFaults];
  return [...common.flatMap((faults) => faults(part)), ...familyFaults(part)];
}
