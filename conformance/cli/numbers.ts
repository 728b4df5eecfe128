import { InvalidArgumentError } from 'commander';

/** Parses an option that is a whole number, from `least` up. */
export function wholeNumber(least = Number.MIN_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`Give a whole number${least > Number.MIN_SAFE_INTEGER ? ` from ${least} up` : ''}.`);
  };
}

export function seconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)s?$/.test(text.trim())) return Number.parseFloat(text);
  throw new InvalidArgumentError('Give a number of seconds, such as 30 or 0.5.');
}
