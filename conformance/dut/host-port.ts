const HIGHEST_PORT = 65_535;

/** Reads `[HOST:]PORT`, where an IPv6 host may be in brackets. Nothing when it is neither. */
export function parseHostPort(text: string): { readonly host?: string; readonly port: number } | undefined {
  const [, bracketed, bare, digits] = /^(?:\[([^\s\]]+)\]:|([^\s/[\]]+):)?(\d+)$/.exec(text) ?? [];
  return Number(digits) <= HIGHEST_PORT ? { host: bracketed ?? bare, port: Number(digits) } : undefined;
}
