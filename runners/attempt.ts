/** Looking for things that may not be there. */
import type { Stats } from 'node:fs';
import { statSync } from 'node:fs';

export function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function statOf(path: string): Stats | undefined {
  return attempt(() => statSync(path));
}
