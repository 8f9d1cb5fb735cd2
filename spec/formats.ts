import { pow2 } from './powers-of-two.js';

export const FORMAT_NAMES = ['binary16', 'bfloat16', 'binary32', 'binary64'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** A binary floating-point format whose numbers are all doubles. */
export interface Format {
  readonly name: FormatName;
  /** Significant bits, the hidden one included. */
  readonly precision: number;
  /** The normal numbers are those with 2^emin <= |x| < 2^(emax + 1). */
  readonly emin: number;
  readonly emax: number;
  readonly maxFinite: number;
  readonly minNormal: number;
  readonly minSubnormal: number;
}

function format(name: FormatName, precision: number, emax: number): Format {
  const emin = 1 - emax;
  return Object.freeze({
    name,
    precision,
    emin,
    emax,
    maxFinite: (2 - pow2(1 - precision)) * pow2(emax),
    minNormal: pow2(emin),
    minSubnormal: pow2(emin - precision + 1),
  });
}

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  binary16: format('binary16', 11, 15),
  bfloat16: format('bfloat16', 8, 127),
  binary32: format('binary32', 24, 127),
  binary64: format('binary64', 53, 1023),
};
