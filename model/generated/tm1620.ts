// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './tm1620.validate.ts';

export type Tm1620Command =
  | {
      command: 'setMode';
      mode: 0 | 1 | 2;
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
       * @maxItems 12
       */
      data: number[];
    };

export interface Tm1620Settings {
  fixed: boolean;
  /**
   * The last data command asked for a read.
   */
  reading: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
  mode: 0 | 1 | 2 | 3;
}

/** TM1620: 10 x 4 to 8 x 6 LED driver, three-wire, no keys. */
export const tm1620 = new TypedModel<Tm1620Command, Tm1620Settings>(() => builtinSpec('tm1620'), validate);
