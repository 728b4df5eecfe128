// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './vk1650.validate.ts';

export type Vk1q60Command =
  | {
      command: 'configure';
      brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
      sevenSegment: boolean;
      on: boolean;
    }
  | {
      command: 'sleep';
    }
  | {
      command: 'write';
      address: number;
      /**
       * @minItems 1
       * @maxItems 1
       */
      data: number[];
    }
  | {
      command: 'readKeys';
      count: 1;
    };

export interface Vk1q60Settings {
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
  sevenSegment: boolean;
  on: boolean;
  asleep: boolean;
  /**
   * The display has been switched on since power-on.
   */
  hasBeenOn: boolean;
}

/** VK1Q60: 8 x 4 LED driver with 7 x 4 keys, two-wire. */
export const vk1q60 = new TypedModel<Vk1q60Command, Vk1q60Settings>(() => builtinSpec('vk1q60'), validate);
