export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** RFC 7386: objects merge, anything else replaces, and null removes. Replacing a statement removes its `zh`. */
export function mergePatch(base: unknown, patch: unknown): unknown {
  if (!isJsonObject(patch)) return patch;
  const merged = new Map(Object.entries(isJsonObject(base) ? base : {}));
  // The old translation would say something else than the new statement.
  if ('statement' in patch) merged.delete('zh');
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, mergePatch(merged.get(key), value));
  }
  return Object.fromEntries(merged);
}

/** These describe one part or its sheet, so a spec that extends it does not inherit them. */
const NOT_INHERITED = { 'x-aliases': null, 'x-errata': null, 'x-electrical': null };

/** A spec merged onto the one that it extends. It inherits the names of the pins, but not their numbers. */
export function extendSpec(base: object, patch: JsonObject): unknown {
  const pinout = (base as JsonObject)['x-pinout'];
  const renumbered = isJsonObject(patch['x-pinout']) && 'pins' in patch['x-pinout'];
  const names = isJsonObject(pinout) && !renumbered ? { numbered: false, package: null, cites: null } : null;
  const replaced = Object.entries(isJsonObject(patch['x-sheets']) ? patch['x-sheets'] : {})
    .filter(([, sheet]) => isJsonObject(sheet) && 'title' in sheet)
    .map(([key]) => key);
  const sheets = Object.fromEntries(replaced.map((key) => [key, null]));
  const inherited = mergePatch(base, { ...NOT_INHERITED, 'x-pinout': names, 'x-sheets': sheets });
  return mergePatch(replaced.length > 0 ? withoutSections(inherited, replaced) : inherited, patch);
}

/** Drops the section numbers from citations of replaced sheets, because they belong to the old documents. */
function withoutSections(value: unknown, sheets: readonly unknown[]): unknown {
  const unsectioned = (_: string, member: unknown): unknown =>
    isJsonObject(member) && 'section' in member && sheets.includes(member.sheet) ? { sheet: member.sheet } : member;
  return JSON.parse(JSON.stringify(value, unsectioned));
}
