import { describe, expect, test } from 'vitest';
import '../../../dist/runners/vitest/index.js';
import { effort } from '../../support/tools.js';
import { FAULTS } from './planted-faults.js';

// One seed for each fault, and another for the next; all ten from an effort of 10 on.
const seedsFor = (index) => Array.from({ length: Math.min(effort, 10) }, (_, i) => 1 + ((index + i) % 10));

describe('the default effort of a matcher catches', () => {
  test.each(FAULTS.map((fault, index) => ({ ...fault, index })))('$name', async (fault) => {
    const { fn, ulps, options, faulty, sound = Math[fn], index } = fault;
    for (const seed of seedsFor(index))
      await expect(faulty).not.toBeWithinUlps(ulps, fn, { ...options, seed });
    // It is the fault that fails, not the function that it was planted in.
    await expect(sound).toBeWithinUlps(ulps, fn, { ...options, samples: effort < 10 ? 20_000 : undefined });
  });
});
