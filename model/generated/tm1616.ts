// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './tm1616.validate.ts';

export type Tm1616Command =
  | {
      command: 'setMode';
      mode: 0;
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
    };

export interface Tm1616Settings {
  fixed: boolean;
  /**
   * The last data command asked for a read.
   */
  reading: boolean;
  on: boolean;
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
  mode: 0 | 1 | 2 | 3;
}

/** TM1616: 7 x 4 LED driver, three-wire, no keys. */
export const tm1616 = new TypedModel<Tm1616Command, Tm1616Settings>(() => builtinSpec('tm1616'), validate);
