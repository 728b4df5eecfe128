// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './vk1640b.validate.ts';

export type Vk1640bCommand =
  | {
      command: 'setAddressing';
      fixed: boolean;
    }
  | {
      command: 'setDisplay';
      on: boolean;
      brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
    }
  | {
      command: 'write';
      address: number;
      /**
       * @minItems 0
       * @maxItems 12
       */
      data: number[];
    };

export interface Vk1640bSettings {
  fixed: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
}

/** VK1640B: 8 x 12 LED driver, two-wire with no ACK, no keys. */
export const vk1640b = new TypedModel<Vk1640bCommand, Vk1640bSettings>(() => builtinSpec('vk1640b'), validate);
