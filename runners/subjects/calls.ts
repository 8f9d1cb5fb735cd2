/** Calls a function that lives in this process. */
import type { Fault } from '../../properties/failures.js';
import { messageOf, printable } from '../../spec/errors.js';
import type { Answers } from './subject.js';

export type Callable = (...args: number[]) => unknown;

/** Is told of every call, so that it can name the one that never returns. */
export interface CallObserver {
  enter(x: number, y: number, z: number): void;
  leave(): void;
}

const MAX_MESSAGE = 300;

function describeValue(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (value instanceof Promise) {
    // Left alone, its rejection would end the process.
    value.catch(() => undefined);
    return 'a promise';
  }
  if (typeof value === 'object') return 'an object';
  return typeof value === 'function' ? 'a function' : `the ${typeof value} ${messageOf(value)}`;
}

export function faultOf(kind: Fault['kind'], message: string): Fault {
  return { kind, message: printable(message, MAX_MESSAGE) };
}

export function callEach(
  call: Callable,
  arity: number,
  inputs: Float64Array,
  observer?: CallObserver,
): Answers {
  const results = new Float64Array(inputs.length / arity);
  const faults = new Map<number, Fault>();
  for (let index = 0, at = 0; index < results.length; index++, at += arity) {
    const x = inputs[at]!;
    const y = arity > 1 ? inputs[at + 1]! : 0;
    const z = arity > 2 ? inputs[at + 2]! : 0;
    observer?.enter(x, y, z);
    try {
      const result = arity === 1 ? call(x) : arity === 2 ? call(x, y) : call(x, y, z);
      if (typeof result === 'number') results[index] = result;
      else faults.set(index, faultOf('no-number', `returned ${describeValue(result)}`));
    } catch (error) {
      faults.set(index, faultOf('throw', `threw: ${messageOf(error)}`));
    }
  }
  observer?.leave();
  return { results, faults };
}
