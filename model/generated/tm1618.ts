// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './tm1618.validate.ts';

export type Tm1618Command =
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
      count: 0 | 1 | 2 | 3;
    };

export interface Tm1618Settings {
  fixed: boolean;
  /**
   * The last data command asked for a read.
   */
  reading: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
  mode: 0 | 1 | 2 | 3;
}

/** TM1618: 8 x 4 to 5 x 7 LED driver with 5 x 1 keys, three-wire. */
export const tm1618 = new TypedModel<Tm1618Command, Tm1618Settings>(() => builtinSpec('tm1618'), validate);
