// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './tm1637.validate.ts';

export type Tm1637Command =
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
       * @maxItems 6
       */
      data: number[];
    }
  | {
      command: 'readKeys';
      count: 1;
    };

export interface Tm1637Settings {
  fixed: boolean;
  /**
   * The last data command asked for a read.
   */
  reading: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
}

/** TM1637: 8 x 6 common-anode LED driver with 8 x 2 keys, two-wire. */
export const tm1637 = new TypedModel<Tm1637Command, Tm1637Settings>(() => builtinSpec('tm1637'), validate);
