/** Verilog sources, and the module in them that has the ports of docs/rtl.md. */
export interface RtlDesign {
  readonly files: readonly string[];
  readonly top: string;
  /** Parameters of the top module to override, with their values as the user typed them. */
  readonly params: Readonly<Record<string, string>>;
}

export interface Port {
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout';
  readonly width: number;
}

const NUMBER = /^-?(\d[\d_]*(\.\d+)?(e[+-]?\d+)?|\d*'s?[bodh][\da-fxz_]+)$/i;

/** A parameter's value as Verilog. Whatever is not a number is a string, with or without its quotes. */
export function verilogValue(text: string): string {
  return NUMBER.test(text) ? text : JSON.stringify(text.replace(/^"(.*)"$/, '$1'));
}
