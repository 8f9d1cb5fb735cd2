/** HTML and XML from templates, in which whatever is not itself a template stays text. */
import { htmlEscape } from 'escape-goat';
import { printable } from '../../spec/errors.js';

export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

/** XML has no way to write most control characters, U+FFFE or U+FFFF, so they are spelled out. */
function escaped(text: string): string {
  const shown = text
    .replace(/[^\n]+/g, (line) => printable(line))
    .replace(/[\ufffe\uffff]/g, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
  return htmlEscape(shown);
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'string' || typeof content === 'number') return escaped(String(content));
  return content ? content.map(sourceOf).join('') : '';
}

/** Values may stand between tags, or in an attribute's quotes. The template's own indentation is dropped. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.map((part, i) => part.replace(/\n +/g, '\n') + sourceOf(values[i])).join(''));
}
