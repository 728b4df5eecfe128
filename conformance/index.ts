export { TypedModel } from '../model/typed-model.ts';
export type { DisplayPicture, DriverRecord } from '../reports/record/driver-record.ts';
export type { GpioPin, PinMode } from './driver/virtual/gpio-pin.ts';
export type { I2cBus } from './driver/virtual/i2c-bus.ts';
export { VirtualChip, type VirtualChipOptions } from './driver/virtual/virtual-chip.ts';
