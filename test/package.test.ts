import { execFileSync } from 'node:child_process';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { project, ROOT, start } from './support/cli.js';

test('the packed package installs into an empty folder and runs', async () => {
  const { cwd, write } = project({ 'package.json': '{ "type": "module" }' });
  const npm = (args, folder) => execFileSync('npm', args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  // The build is current, and other tests are running it.
  const [{ filename, files }] = JSON.parse(
    npm(['pack', '--json', '--ignore-scripts', '--pack-destination', cwd], ROOT),
  );
  expect(files.map(({ path }) => path).filter((path) => /^(test|bench)\//.test(path))).toEqual([]);
  npm(['install', '--prefer-offline', `./${filename}`], cwd);

  const cli = await start('npx', ['halfulp', 'certify', 'Math', '--samples', '100', '--json'], { cwd }).done;
  expect(cli.json().results).toHaveLength(23);
  write(
    'use.js',
    `import { certify, verify } from 'halfulp';
     import { oracleFor } from 'halfulp/oracle';
     const certificate = await certify({ subject: 'Math', fn: 'sqrt', samples: 100, correctlyRounded: true });
     console.log(certificate.verdict, (await verify(certificate)).verdict, (await oracleFor('log10')).round(1000));`,
  );
  expect(await start(process.execPath, ['use.js'], { cwd }).done).toMatchObject({
    status: 0,
    stdout: 'pass pass 3\n',
  });
});

test.each([
  ['oracle/a.ts', "export * from '../implementations/b.js';", 'no-restricted-imports'],
  ['implementations/math/a.ts', "export * from '../../oracle/b.js';", 'no-restricted-imports'],
  ['properties/a.ts', "export * from '../runners/b.js';", 'no-restricted-imports'],
  ['spec/a.ts', "export * from 'node:fs';", 'no-restricted-imports'],
  ['implementations/a.ts', "export * from 'gmp-wasm';", 'no-restricted-imports'],
  ['implementations/a.ts', 'export const a = Math.exp(1);', 'no-restricted-properties'],
  ['spec/a.ts', 'export const a = 10 ** 23;', 'no-restricted-syntax'],
  ['worst-cases/a.ts', "export * from '../oracle/b.js';", undefined],
])('the lint of %s: %s', async (filePath, source, rule) => {
  const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });
  const [{ messages }] = await eslint.lintText(source, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rule ? [rule] : []);
});
