/** Gives one spelling for the usual ways to write a pin: 5, GPIO5, GP5 and D5; or P1.0, P1^0 and P1_0. */
export function pinKey(name: string): string {
  return name
    .toUpperCase()
    .replace(/^(BOARD\.)?(GPIO_NUM_|GPIO|GP|IO|BCM|D)?0*(?=\d+$)/, '')
    .replace(/^BOARD\./, '')
    .replace(/^(P\d)[.^_]?(\d)$/, '$1.$2');
}

/** The names that the user gave to pins. A pin of the driver that matches one goes by it. */
export class PinNames {
  private readonly given = new Map<string, string>();

  /** Two spellings of one pin give the same name. */
  give(name: string): string {
    const key = pinKey(name);
    if (!this.given.has(key)) this.given.set(key, name);
    return this.given.get(key) as string;
  }

  nameOf(name: string, aliases: readonly string[]): string {
    return [name, ...aliases].map((each) => this.given.get(pinKey(each))).find(Boolean) ?? name;
  }
}
