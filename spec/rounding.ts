export const ROUNDINGS = ['nearest-even', 'nearest-away', 'toward-zero', 'up', 'down'] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** Whose special values count as right. They differ at pow(1, NaN) and pow(±1, ±∞). */
export const CONVENTIONS = ['ecmascript', 'ieee754'] as const;
export type Convention = (typeof CONVENTIONS)[number];
