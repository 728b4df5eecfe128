export { BusHost } from './bus-host.ts';
export { createChip } from './create-chip.ts';
export type { FaultInfo, FaultSymptom } from './faults/fault.ts';
export { IdealFixture } from './ideal-fixture.ts';
export { emulatedChips, listFaults, listReadings, listVariants, type Variant } from './listings.ts';
export type { ChipOptions, Drive, OutputPin, PinChip, Scan } from './pin-chip.ts';
