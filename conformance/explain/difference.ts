/** One way in which a replacement part differs from the original. */
export interface SpecDifference {
  /** Whether it could break a driver or a board that works with the original. */
  readonly breaks: boolean;
  readonly topic: string;
  readonly text: string;
}

export function breaking(topic: string, text: string): SpecDifference {
  return { breaks: true, topic, text };
}

export function harmless(topic: string, text: string): SpecDifference {
  return { breaks: false, topic, text };
}

/** Lists only the first few items, so that a wholly different map still fits on one line. */
export function someOf(items: readonly string[], most = 4): string {
  return items.length > most + 1
    ? `${items.slice(0, most).join(', ')} and ${items.length - most} more`
    : items.join(', ');
}
