import { expect, test } from 'vitest';
import loadWabt from 'wabt';
import { project } from '../../support/cli.js';

const wabt = await loadWabt();
const compiled = (text) =>
  project({ 'lib.wasm': wabt.parseWat('lib.wat', `(module ${text})`).toBinary({}).buffer });

test('takes f64 and f32 exports by their C names', async () => {
  const { run } = compiled(`
    (func (export "sqrt") (param f64) (result f64) (f64.sqrt (local.get 0)))
    (func (export "sqrtf") (param f32) (result f32) (f32.sqrt (local.get 0)))`);
  for (const [format, name] of Object.entries({ binary64: 'sqrt', binary32: 'sqrtf' })) {
    const { results } = (
      await run(`certify lib.wasm --format ${format} --samples 2000 --correctly-rounded --json`)
    ).json();
    expect(results).toMatchObject([{ export: name, verdict: 'pass', convention: 'ieee754' }]);
  }
});

test.each(['i32', 'i64'])('passes an integer argument as %s', async (type) => {
  const { run } = compiled(
    `(func (export "pown") (param f64 ${type}) (result f64) (f64.mul (local.get 0) (f64.convert_${type}_s (local.get 1))))`,
  );
  const { results } = (await run('certify lib.wasm --from 2,-3 --to 2,-3 --json')).json();
  expect(results[0].worst).toMatchObject({ got: '-0x1.8p+2', want: '0x1p-3' });
});

test('starts a WASI module, and reports traps and calls of missing imports', async () => {
  const { run } = compiled(`
    (import "wasi_snapshot_preview1" "proc_exit" (func (param i32)))
    (import "env" "exp" (func $exp (param f64) (result f64)))
    (memory (export "memory") 1)
    (global $one (mut f64) (f64.const 0))
    (func (export "_initialize") (global.set $one (f64.const 1)))
    (func (export "exp") (param f64) (result f64) (call $exp (local.get 0)))
    (func (export "log") (param f64) (result f64) unreachable)
    (func (export "sqrt") (param f64) (result f64) (f64.mul (global.get $one) (f64.sqrt (local.get 0))))`);
  const [exp, log, sqrt] = (await run('certify lib.wasm --samples 10 --max-ulp 1 --json')).json().results;
  expect(exp.specialFailures[0].examples[0].message).toContain('calls its import env.exp');
  expect(log.specialFailures[0].examples[0].message).toBe('threw: unreachable');
  expect([exp.verdict, log.verdict, sqrt.verdict]).toEqual(['fail', 'fail', 'pass']);
});

test('refuses an export with the wrong number of parameters', async () => {
  const { run } = compiled('(func (export "pow") (param f64) (result f64) (local.get 0))');
  expect(await run('certify lib.wasm')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('but pow has 2'),
  });
});
