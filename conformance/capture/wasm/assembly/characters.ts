export const SPACE: u32 = 0x20;
export const NEWLINE: u32 = 0x0a;
export const ZERO: u32 = 0x30;
