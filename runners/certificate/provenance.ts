/** What a certificate was made with. */
import { createRequire } from 'node:module';
import type { Engine } from '../../oracle/engine.js';
import type { Certificate } from './schema.js';

const versionOf = (name: string): string =>
  (createRequire(import.meta.url)(`${name}/package.json`) as { version: string }).version;

export const VERSION = versionOf('halfulp');

export function provenance({ mpfr }: Engine): Pick<Certificate, 'engine' | 'platform' | 'oracle'> {
  const { mem } = mpfr.binding;
  const start = mpfr.binding.mpfr_get_version();
  const version = new TextDecoder().decode(mem.subarray(start, mem.indexOf(0, start)));
  return {
    engine: { name: process.release.name, version: process.versions.node, v8: process.versions.v8 },
    platform: { os: process.platform, arch: process.arch },
    oracle: { name: 'MPFR', version, binding: `gmp-wasm ${versionOf('gmp-wasm')}` },
  };
}
