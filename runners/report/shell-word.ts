import { printable } from '../../spec/errors.js';

/** One word of a POSIX shell, on one line, that the shell takes as this text and nothing else. */
export function shellWord(text: string): string {
  if (/^[\w@%+,./:-][\w@%+,./:=-]*$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", `'\\''`)}'`;
  const escaped = [...Buffer.from(text)].map((byte) => {
    const character = String.fromCharCode(byte);
    return /[\w ./-]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `$'${escaped.join('')}'`;
}

/** The text of a word with plain quotes in it. */
export function unquoted(word: string): string {
  return word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2');
}
