// The entry of the scanners' WebAssembly module. An instance serves one scanner.
export * from './batch.ts';
export * from './csv.ts';
export * from './samples.ts';
export * from './vcd.ts';
