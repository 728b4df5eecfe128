// Written by `npm run generate`. Change the schema, not this file.
import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './ch455.validate.ts';

export type Ch455Command =
  | {
      command: 'configure';
      brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
      sevenSegment: boolean;
      on: boolean;
    }
  | {
      command: 'sleep';
      brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
      sevenSegment: boolean;
      on: boolean;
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

export interface Ch455Settings {
  brightness: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
  sevenSegment: boolean;
  on: boolean;
  asleep: boolean;
  /**
   * The display has been switched on since power-on.
   */
  hasBeenOn: boolean;
}

/** CH455: 8 x 4 LED driver with 7 x 4 keys, two-wire, ACK not promised. */
export const ch455 = new TypedModel<Ch455Command, Ch455Settings>(() => builtinSpec('ch455'), validate);
