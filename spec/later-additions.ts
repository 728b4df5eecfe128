import { isJsonObject, type JsonObject, mergePatch } from './merge-patch.ts';

/** What the built-in specs gained after users could first extend them. */
const ADDITIONS = {
  'x-rules': ['ram.retention', 'keys.held', 'frame.pause'],
  'x-irregular': ['settingsAlias'],
  'x-points': [
    'frame.pause',
    'settings.aliases',
    'duty.ends',
    'keys.busy-bus',
    'keys.second-read',
    'keys.unused-bits',
    'power.mode',
  ],
} as const;

type Section = keyof typeof ADDITIONS;

/**
 * A user's older spec could not remove entries that its parent gained later. So that it still loads, this drops each such
 * entry that does not fit it, such as a rule about keys on a chip with none. `own` is the user's file, and `merged` is
 * that file applied to its parent.
 */
export function withoutMisfits(merged: JsonObject, own: JsonObject, problemsIn: (spec: unknown) => number): JsonObject {
  const has = (spec: JsonObject, section: Section, id: string): boolean =>
    isJsonObject(spec[section]) && id in spec[section];
  const inherited = (Object.keys(ADDITIONS) as Section[]).flatMap((section) =>
    ADDITIONS[section]
      .filter((id) => has(merged, section, id) && !has(own, section, id))
      .map((id) => ({ section, id })),
  );
  const without = (entries: typeof inherited): JsonObject =>
    entries.reduce((spec, { section, id }) => mergePatch(spec, { [section]: { [id]: null } }) as JsonObject, merged);
  const dropped = merged['x-keys'] ? [] : inherited.filter(({ id }) => id.startsWith('keys.'));
  if (problemsIn(without(dropped)) === 0) return without(dropped);
  // Each addition comes back unless it brings a problem with it.
  return without(
    inherited.reduce((out, entry) => {
      const fewer = out.filter((other) => other !== entry);
      return !dropped.includes(entry) && problemsIn(without(fewer)) <= problemsIn(without(out)) ? fewer : out;
    }, inherited),
  );
}
