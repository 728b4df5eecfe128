import { InputError } from '../../../spec/base/input-error.ts';

/** A method of a user's device gave a result of the wrong type. */
export function badResult(method: string, result: unknown, expected: string): InputError {
  return new InputError(`${method}() must give ${expected}, not ${show(result)}`);
}

/** Shows a value much as Node's console does, which a browser has no function for. Nested objects are left out. */
function show(value: unknown, isNested = false): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? `${value}n` : String(value);
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  if (isNested) return isList ? '[Array]' : '[Object]';
  const items = Object.entries(value).map(([key, item]) => `${isList ? '' : `${key}: `}${show(item, true)}`);
  const type = ArrayBuffer.isView(value) ? `${value.constructor.name}(${items.length}) ` : '';
  const inside = items.length > 0 ? ` ${items.join(', ')} ` : '';
  return isList ? `${type}[${inside}]` : `{${inside}}`;
}
