// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './vk16d32.validate.ts';

export type Vk16d32Command =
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
      scan: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11;
    }
  | {
      command: 'write';
      address: number;
      /**
       * @minItems 1
       * @maxItems 12
       */
      data: number[];
    };

export interface Vk16d32Settings {
  running: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15;
  scan: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11;
}

/** VK16D32: 8 x 12 constant-current LED driver, I2C, no keys. */
export const vk16d32 = new TypedModel<Vk16d32Command, Vk16d32Settings>(() => builtinSpec('vk16d32'), validate);
