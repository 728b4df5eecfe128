import type { Int } from './int.ts';

/** The bus at one moment is a sum of these. A line's bit is set when it is high. */
export const CLK: Int = 1;
export const DIO: Int = 2;
export const STB: Int = 4;
/** These say that a line's level is not known. The line's own bit then holds its last known level. */
export const CLK_UNKNOWN: Int = 8;
export const DIO_UNKNOWN: Int = 16;
export const STB_UNKNOWN: Int = 32;
export const CONTROL_UNKNOWN: Int = CLK_UNKNOWN | STB_UNKNOWN;
/** The chip, not the host, moved the data line. A capture cannot know this; a simulation can. */
export const CHIP_EDGE: Int = 64;
/** The time of this edge was made up, as for a hardware peripheral that is simulated a byte at a time. */
export const SYNTHESISED: Int = 128;
