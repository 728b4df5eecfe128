const HIGHEST_PORT = 65_535;

/** Reads `[HOST:]PORT`, where an IPv6 host may be in brackets. Gives undefined for any other text. */
export function parseHostPort(text: string): { readonly host?: string; readonly port: number } | undefined {
  const [, bracketed, bare, digits] = /^(?:\[([^\s\]]+)\]:|([^\s/[\]]+):)?(\d+)$/.exec(text) ?? [];
  return Number(digits) <= HIGHEST_PORT ? { host: bracketed ?? bare, port: Number(digits) } : undefined;
}
