import type { FunctionName } from '../spec/catalogue/index.js';
import type { FormatName } from '../spec/formats.js';
import type { Convention, Rounding } from '../spec/rounding.js';

/** What the right result at any input depends on. */
export interface Question {
  readonly fn: FunctionName;
  readonly format: FormatName;
  readonly rounding: Rounding;
  readonly convention: Convention;
}
