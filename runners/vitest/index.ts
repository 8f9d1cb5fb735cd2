/** `halfulp/vitest`: importing it adds the accuracy matchers to vitest's `expect`. */
import { expect } from 'vitest';
import type { AccuracyMatchers } from './matchers.js';
import { matchers } from './matchers.js';

export type { MatcherOptions } from './judge-closure.js';

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it merges into vitest's interface
  interface Matchers extends AccuracyMatchers {}
}

expect.extend(matchers);
