// The module imports these from its host, which passes in a `PackedFrameListener`.
export declare function senderAfter(firstByte: i32): i32;
export declare function frame(startNs: f64, endNs: f64, ending: i32, joinedLate: bool): void;
