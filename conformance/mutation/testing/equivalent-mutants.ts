/** The mutants that break no required rule. Proving that takes seconds for each, so only the exhaustive run proves all. */
const EQUIVALENT: Readonly<Record<string, string>> = {
  vk1624: `
    encoding.setAddressing.byte1.bit0-flipped encoding.setAddressing.byte1.bit1-flipped
    encoding.setAddressing.byte1.bit1-ignored encoding.setAddressing.byte1.bit3-flipped
    encoding.setAddressing.byte1.fixed-top-bit-lost encoding.setAddressing.byte1.fixed-moved-up
    encoding.setAddressing.byte1.fixed-moved-down encoding.write.byte1.bit7-ignored side-effect.setMode.fixed-false
    effect.setAddressing.1.fixed-not-set effect.setAddressing.1.fixed-false ignored.setAddressing.while-fixed-false
    effect.setDisplay.1.without-fields side-effect.setDisplay.fixed-false side-effect.write.fixed-false
    default.on-true`,
  vk1629d: `
    encoding.setAddressing.byte1.fixed-top-bit-lost encoding.setAddressing.byte1.fixed-moved-up
    encoding.readKeys.byte1.bit1-ignored effect.setAddressing.1.fixed-false ignored.setAddressing.while-fixed-false
    effect.setDisplay.1.without-fields side-effect.setDisplay.fixed-false side-effect.write.fixed-false
    effect.readKeys.1.fixed-not-set effect.readKeys.1.fixed-true ignored.readKeys.while-on-false default.fixed-true
    default.on-true`,
  vk16d32aq: `
    effect.setStatus.1.without-fields effect.setStatus.3.without-fields side-effect.setCurrent.running-true
    ignored.setCurrent.while-running-false side-effect.setScan.running-true ignored.setScan.while-running-false
    side-effect.write.running-true ignored.write.while-running-false default.running-true default.on-true`,
  vk1q60: `
    encoding.configure.byte2.sevenSegment-top-bit-lost effect.configure.1.without-fields
    effect.configure.6.sevenSegment-not-set effect.configure.6.sevenSegment-false effect.configure.6.without-fields
    effect.configure.7.without-fields effect.configure.9.asleep-not-set ignored.configure.while-asleep-true
    effect.sleep.1.asleep-not-set effect.sleep.1.asleep-false effect.sleep.1.on-not-set effect.sleep.1.on-true
    side-effect.sleep.sevenSegment-false side-effect.sleep.sevenSegment-true side-effect.sleep.brightness-0
    side-effect.sleep.brightness-7 side-effect.sleep.ram-lost ignored.sleep.while-on-false
    ignored.sleep.while-asleep-true side-effect.write.asleep-false side-effect.write.sevenSegment-false
    ignored.write.while-asleep-true side-effect.readKeys.asleep-false side-effect.readKeys.sevenSegment-false
    ignored.readKeys.while-on-false ignored.readKeys.while-asleep-true default.brightness-7 default.brightness-1
    default.sevenSegment-true default.on-true default.asleep-true switch.asleep-not-wired layout.1.DP-shown`,
};

export function equivalentMutantsOf(chip: string): string[] {
  return EQUIVALENT[chip]?.trim().split(/\s+/) ?? [];
}
