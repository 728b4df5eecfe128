// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './tm1640.validate.ts';

export type Vk1640Command =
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
       * @maxItems 16
       */
      data: number[];
    };

export interface Vk1640Settings {
  fixed: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
}

/** VK1640: 8 x 16 LED driver, two-wire with no ACK, no keys. */
export const vk1640 = new TypedModel<Vk1640Command, Vk1640Settings>(() => builtinSpec('vk1640'), validate);
