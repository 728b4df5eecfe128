import { latin1Bytes } from './latin1.ts';

/** The memory of an instance. Its `buffer` is replaced whenever the instance allocates, so take views afterwards. */
export interface WasmMemory {
  readonly buffer: ArrayBuffer;
}

/** A constant or a variable that a module exports. */
export interface WasmGlobal {
  readonly value: number;
}

// Only the browser's type library declares this global.
declare const WebAssembly: {
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object, imports: object) => { readonly exports: unknown };
};

const compiled = new Map<string, object>();
/** V8 collects all garbage several times before it refuses an instance, so it is not asked a second time. */
let refused = false;

/**
 * Makes an instance of the module that `base64` holds. It gives nothing where WebAssembly cannot run, as under
 * `node --jitless` or a limit on address space, so every caller needs a slower way to the same result.
 */
export function instantiate<Exports>(base64: string, imports: object = {}): Exports | undefined {
  if (refused || typeof WebAssembly === 'undefined') return undefined;
  try {
    const module = compiled.get(base64) ?? new WebAssembly.Module(latin1Bytes(atob(base64)));
    compiled.set(base64, module);
    return new WebAssembly.Instance(module, imports).exports as Exports;
  } catch {
    refused = true;
    return undefined;
  }
}
