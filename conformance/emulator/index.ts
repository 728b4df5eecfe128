export { BusHost } from './bus-host.ts';
export { createChip } from './create-chip.ts';
export { EmulatorBench } from './emulator-bench.ts';
export type { FaultInfo, FaultSymptom } from './faults/fault.ts';
export { emulatedChips, listFaults, listReadings, listVariants, type PointInfo, type Variant } from './listings.ts';
export type { ChipOptions, Drive, OutputPin, PinChip, Scan } from './pin-chip.ts';
