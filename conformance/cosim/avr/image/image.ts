/** Bytes at an address of avr-gcc's one address space, where the EEPROM starts at 0x810000. */
export type Block = readonly [address: number, bytes: Uint8Array];

/** What a programmer would write to the processor. Both arrays have the processor's full size. */
export interface FirmwareImage {
  readonly flash: Uint8Array;
  readonly eeprom: Uint8Array;
}
