/** Bad usage or bad input. Its message is one line that names the cause; the CLI exits with status 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** Control, format and line-separator characters: a terminal would act on them instead of showing them. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** Somebody else's text, made safe to show on one line. */
export function printable(text: string, maxLength = Infinity): string {
  const shown = text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
  return shown.replace(UNPRINTABLE, (c) => (c === '\n' ? '\\n' : `\\u{${c.codePointAt(0)!.toString(16)}}`));
}

/** Somebody else's text in quotes, for a message. */
export function quote(text: string, maxLength = 80): string {
  return `"${printable(text, maxLength)}"`;
}

/** The message of whatever was thrown, even a value that refuses to become text. */
export function messageOf(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return 'a value that cannot be shown';
  }
}

/** A question that could not be settled within a limit on precision. */
export class UndecidedError extends Error {
  override readonly name: string = 'UndecidedError';
}
