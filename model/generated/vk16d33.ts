// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './vk16d33.validate.ts';

export type Vk16d33Command =
  | {
      command: 'setStatus';
      running: boolean;
      on: boolean;
    }
  | {
      command: 'setCurrent';
      brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15;
    }
  | {
      command: 'setScan';
      scan: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15;
    }
  | {
      command: 'write';
      address: number;
      /**
       * @minItems 1
       * @maxItems 16
       */
      data: number[];
    };

export interface Vk16d33Settings {
  running: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15;
  scan: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15;
}

/** VK16D33: 8 x 16 constant-current LED driver, I2C, no keys. */
export const vk16d33 = new TypedModel<Vk16d33Command, Vk16d33Settings>(() => builtinSpec('vk16d33'), validate);
