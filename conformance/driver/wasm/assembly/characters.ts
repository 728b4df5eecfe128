export const SPACE: u32 = 0x20;
export const NEWLINE: u32 = 0x0a;
export const ZERO: u32 = 0x30;
/** So many digits fit an integer of 63 bits. */
export const MOST_DIGITS: usize = 18;
