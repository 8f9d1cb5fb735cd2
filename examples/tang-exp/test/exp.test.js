import 'halfulp/vitest';
import { expect, test } from 'vitest';
import { exp, expf } from '../src/exp.js';

// Failures and records go into corpus/, to be committed. CI only reads it.
const corpus = { corpus: 'corpus', corpusReadOnly: Boolean(process.env.CI) };

test('exp is within 0.54 ulp where its result is normal', async () => {
  await expect(exp).toBeWithinUlps(0.54, 'exp', { from: -708.39, ...corpus });
});

test('expf is within 0.54 ulp where its result is normal', async () => {
  await expect(expf).toBeWithinUlps(0.54, 'exp', { format: 'binary32', from: -87.33, ...corpus });
});

test('subnormal results are rounded twice, and special values are right', async () => {
  await expect(exp).toBeWithinUlps(0.77, 'exp', corpus);
  await expect(expf).toBeWithinUlps(0.77, 'exp', { format: 'binary32', ...corpus });
});

test('neither is correctly rounded', async () => {
  await expect(exp).not.toBeCorrectlyRounded('exp', { from: -1, to: 1 });
  await expect(expf).not.toBeCorrectlyRounded('exp', { format: 'binary32', from: -1, to: 1 });
});
