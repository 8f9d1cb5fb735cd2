/** Reads the files given to --cases. */
import type { Entry, FunctionName } from '../../spec/catalogue/index.js';
import { InputError } from '../../spec/errors.js';
import type { Format } from '../../spec/formats.js';
import { readTextFile } from '../text-file.js';

export interface CaseFile {
  readonly path: string;
  readonly sha256: string;
  /** Flattened rows of arguments, arity numbers each, in file order. */
  readonly inputs: ReadonlyMap<FunctionName, Float64Array>;
}

export async function readCaseFile(
  path: string,
  functions: readonly Entry[],
  format: Format,
): Promise<CaseFile> {
  await readTextFile(path);
  throw new InputError(`${path}: ${format.name} cases for ${functions.length} functions cannot be read yet`);
}
