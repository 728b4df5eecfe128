export type { IllegalStream } from '../generators/random/arbitraries.ts';
export * from '../model/generated/index.ts';
export { TypedModel } from '../model/typed-model.ts';
export type { ChipFinding, ChipRecord } from '../reports/record/chip-record.ts';
export type { DisplayPicture, DriverRecord } from '../reports/record/driver-record.ts';
export { InputError } from '../spec/base/input-error.ts';
export { formatStream } from '../spec/bus/format.ts';
export { parseStream } from '../spec/bus/parse.ts';
export type { BusProfile, Request, Stream, Token } from '../spec/bus/stream.ts';
export type { GpioPin, PinMode } from './cosim/virtual/gpio-pin.ts';
export type { I2cBus } from './cosim/virtual/i2c-bus.ts';
export type { Device, DeviceSource, PinDevice, PinLevels } from './dut/device/device.ts';
export {
  assertPassed,
  type CheckOptions,
  check,
  commands,
  illegalStreams,
  legalStreams,
  replay,
  type StreamOptions,
} from './library.ts';
export { VirtualChip, type VirtualChipOptions } from './node/virtual-chip.ts';
