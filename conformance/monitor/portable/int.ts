// The files in this folder run as they are, and are also compiled to WebAssembly. docs/architecture.md has their rules.

/** A whole number of 32 bits. In WebAssembly every other `number` is a float. */
export type Int = number;
