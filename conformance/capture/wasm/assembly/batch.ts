/** A batch is small enough to stay in the processor's cache between the scanner and the monitor. */
export const BATCH_CAPACITY: i32 = 4096;
/** These two arrays have the layout of `Changes` in capture/changes.ts. */
export const BATCH_TIMES: usize = memory.data(8 * BATCH_CAPACITY, 16);
export const BATCH_CODES: usize = memory.data(4 * BATCH_CAPACITY, 16);

export function putChange(at: i32, timeNs: f64, code: i32): void {
  store<f64>(BATCH_TIMES + 8 * at, timeNs);
  store<i32>(BATCH_CODES + 4 * at, code);
}
