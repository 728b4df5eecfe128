// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './vk1624.validate.ts';

export type Vk1624Command =
  | {
      command: 'setMode';
      mode: 0 | 1 | 2 | 3;
    }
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
       * @maxItems 14
       */
      data: number[];
    };

export interface Vk1624Settings {
  mode: 0 | 1 | 2 | 3;
  fixed: boolean;
  /**
   * The last data command asked for a read.
   */
  reading: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
}

/** VK1624: 14 x 4 to 11 x 7 LED driver, three-wire, no keys. */
export const vk1624 = new TypedModel<Vk1624Command, Vk1624Settings>(() => builtinSpec('vk1624'), validate);
