export { VirtualChip, type VirtualChipOptions } from '../../node/virtual-chip.ts';
