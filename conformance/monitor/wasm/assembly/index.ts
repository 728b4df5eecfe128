// The entry of the WebAssembly module. An instance serves one decoder or one scanner at a time.
export * from './batch.ts';
export * from './csv.ts';
export * from './decoder.ts';
export * from './samples.ts';
export * from './vcd.ts';
