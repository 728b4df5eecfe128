// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './tm1638.validate.ts';

export type Tm1638Command =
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

export interface Tm1638Settings {
  fixed: boolean;
  /**
   * The last data command asked for a read.
   */
  reading: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
}

/** TM1638: 10 x 8 LED driver with 8 x 3 keys, three-wire. */
export const tm1638 = new TypedModel<Tm1638Command, Tm1638Settings>(() => builtinSpec('tm1638'), validate);
