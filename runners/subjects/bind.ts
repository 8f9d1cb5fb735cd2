/** Matches the functions that the user asked for with those that a subject has. */
import type { FunctionName } from '../../spec/catalogue/index.js';
import { FUNCTION_NAMES, isFunctionName } from '../../spec/catalogue/index.js';
import { InputError, printable, quote } from '../../spec/errors.js';
import { nearestName } from '../../spec/names.js';
import type { Binding, Exports } from './subject.js';

/** `--fn exp` or `--fn exp=my_exp`. */
export interface Request {
  readonly fn: FunctionName;
  readonly export?: string;
}

export function discover(subject: string, exports: Exports): Binding[] {
  const found = FUNCTION_NAMES.flatMap((fn) => {
    const name = exports.usualNames(fn).find((usual) => exports.has(usual));
    return name === undefined ? [] : [{ fn, export: name }];
  });
  if (found.length > 0) return found;
  const { defaultName, names } = exports;
  if (defaultName !== undefined && isFunctionName(defaultName))
    return [{ fn: defaultName, export: 'default' }];
  const example =
    defaultName === undefined ? `--fn exp=${printable(names[0] ?? 'its_name', 40)}` : '--fn exp';
  throw new InputError(
    `${subject} exports no function that halfulp knows by name: say which it is, as in ${example}`,
  );
}

/** A default export can stand for a function only if that is the only one. */
export function bind(subject: string, exports: Exports, request: Request, isAlone: boolean): Binding {
  const usual = [...exports.usualNames(request.fn)];
  if (isAlone && exports.defaultName !== undefined) usual.push('default');
  const candidates = request.export === undefined ? usual : [request.export];
  const name = candidates.find((candidate) => exports.has(candidate));
  if (name !== undefined) return { fn: request.fn, export: name };

  const nearest =
    exports.names.length > 0 ? printable(nearestName(candidates[0]!, exports.names), 80) : undefined;
  const hint = nearest === undefined ? '' : ` (the nearest is ${nearest})`;
  throw new InputError(
    `${subject} exports no function ${quote(candidates[0]!)}${hint}; name it with --fn ${request.fn}=NAME`,
  );
}
