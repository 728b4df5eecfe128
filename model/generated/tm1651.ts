// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './tm1651.validate.ts';

export type Tm1651Command =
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
       * @maxItems 4
       */
      data: number[];
    }
  | {
      command: 'readKeys';
      count: 1;
    };

export interface Tm1651Settings {
  fixed: boolean;
  /**
   * The last data command asked for a read.
   */
  reading: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
}

/** TM1651: 7 x 4 common-anode LED driver with 7 x 1 keys, two-wire. */
export const tm1651 = new TypedModel<Tm1651Command, Tm1651Settings>(() => builtinSpec('tm1651'), validate);
