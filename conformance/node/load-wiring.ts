import { existsSync } from 'node:fs';
import { WIRING_FILE } from '../../spec/base/file-kinds.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { didYouMean } from '../../spec/base/suggest.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { parseWiring } from '../driver/display/wiring-file.ts';
import { PRESETS, presetWiring, type WiringMap } from '../driver/display/wiring-map.ts';
import { readText } from './read-text.ts';

/** `name` is `common-cathode`, `common-anode` or the path of a JSON file. */
export function loadWiring(spec: ChipSpec, name?: string): WiringMap {
  if (name === undefined || PRESETS.includes(name)) return presetWiring(spec, name);
  if (existsSync(name)) return parseWiring(spec, name, readText(name, WIRING_FILE));
  const hint = didYouMean(name, PRESETS) || ` Give ${PRESETS.join(', ')} or a JSON file.`;
  throw new InputError(`there is no wiring map "${name}".${hint}`);
}
