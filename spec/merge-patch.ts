export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** RFC 7386: objects merge, anything else replaces, and null removes. */
export function mergePatch(base: unknown, patch: unknown): unknown {
  if (!isJsonObject(patch)) return patch;
  const merged = new Map(Object.entries(isJsonObject(base) ? base : {}));
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, mergePatch(merged.get(key), value));
  }
  return Object.fromEntries(merged);
}

/** A spec merged onto the one that it extends. A chip's other names are its own, so they are not handed down. */
export function extendSpec(base: object, patch: JsonObject): unknown {
  return mergePatch(mergePatch(base, { 'x-aliases': null }), patch);
}
