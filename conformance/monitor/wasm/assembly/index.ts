import { BusMonitor } from '../../portable/bus-monitor.ts';
import { FrameBits } from '../../portable/frame-bits.ts';
import type { PackedFrameListener } from '../../portable/framing.ts';
import { Stopwatch } from '../../portable/stopwatch.ts';
import { frame, senderAfter } from './host.ts';

/** The host copies a batch of `Changes` here, and then calls `decodeBatch`. */
export const BATCH_CAPACITY: i32 = 4096;
export const BATCH_TIMES: usize = memory.data(8 * BATCH_CAPACITY, 16);
export const BATCH_CODES: usize = memory.data(4 * BATCH_CAPACITY, 16);

class HostListener implements PackedFrameListener {
  /** The host's answers are cached, to save a call for each frame. An entry is -1 until the host has been asked. */
  private readonly senders: StaticArray<i32> = new StaticArray<i32>(256).fill(-1);

  senderAfter(firstByte: i32): i32 {
    if (this.senders[firstByte] < 0) this.senders[firstByte] = senderAfter(firstByte);
    return this.senders[firstByte];
  }

  frame(startNs: f64, endNs: f64, ending: i32, joinedLate: bool): void {
    frame(startNs, endNs, ending, joinedLate);
  }
}

let bus: BusMonitor = changetype<BusMonitor>(0);

/** Replaces any earlier monitor, and gives the address of the packed frame. */
export function openMonitor(wires: i32, msbFirst: bool, hasAck: bool, sampleNs: f64): usize {
  heap.reset();
  const bits = new FrameBits(msbFirst, hasAck);
  bus = new BusMonitor(wires, bits, new HostListener(), sampleNs, new Stopwatch());
  return bits.packed.dataStart;
}

export function decodeBatch(count: i32): void {
  for (let at = 0; at < count; at++) {
    const code = load<i32>(BATCH_CODES + 4 * at);
    bus.change(load<f64>(BATCH_TIMES + 8 * at), code >> 2, code & 3);
  }
}

export function change(timeNs: f64, line: i32, level: i32): void {
  bus.change(timeNs, line, level);
}

export function step(timeNs: f64, levels: i32): void {
  bus.step(timeNs, levels);
}

export function end(timeNs: f64): void {
  bus.end(timeNs);
}

export function edges(): f64 {
  return bus.edges;
}

export function figuresAddress(): usize {
  return bus.stopwatch.figures.dataStart;
}

export function recentTimesAddress(): usize {
  return bus.recent.timesNs.dataStart;
}

export function recentLevelsAddress(): usize {
  return bus.recent.levels.dataStart;
}

export function recentNext(): i32 {
  return bus.recent.next;
}

export function measure(interval: i32, widthNs: f64, endNs: f64): void {
  bus.stopwatch.measure(interval, widthNs, endNs);
}

export function commit(): i32 {
  return bus.stopwatch.commit();
}

export function discard(): void {
  bus.stopwatch.discard();
}
