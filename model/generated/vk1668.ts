// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './tm1628.validate.ts';

export type Vk1668Command =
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
    }
  | {
      command: 'readKeys';
      count: 0 | 1 | 2 | 3 | 4 | 5;
    };

export interface Vk1668Settings {
  fixed: boolean;
  /**
   * The last data command asked for a read.
   */
  reading: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
  mode: 0 | 1 | 2 | 3;
}

/** VK1668: 13 x 4 to 10 x 7 LED driver with 10 x 2 keys, three-wire, 24 pins. */
export const vk1668 = new TypedModel<Vk1668Command, Vk1668Settings>(() => builtinSpec('vk1668'), validate);
