// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './tm1638.validate.ts';

export type Vk1629dCommand =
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
    }
  | {
      command: 'readKeys';
      count: 0 | 1 | 2 | 3 | 4;
    };

export interface Vk1629dSettings {
  fixed: boolean;
  /**
   * The last data command asked for a read.
   */
  reading: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
}

/** VK1629D: 12 x 8 LED driver with 8 x 4 keys, three-wire. */
export const vk1629d = new TypedModel<Vk1629dCommand, Vk1629dSettings>(() => builtinSpec('vk1629d'), validate);
