/** Cuts a line into fields. CSV libraries fix one comment rule for all columns, and cannot split at runs of blanks. */

/** A space stands for any run of blanks, and the empty string for a table of one column. */
export type Delimiter = string;

/** What a spreadsheet writes in place of a number: #N/A, #DIV/0!, #NAME? and their translations. */
const SPREADSHEET_ERROR = /^#(?:N\/[AD]|NV|[¡¿]?[A-Z][A-Z/0]{1,12}[!?])(?:$|[,;\t"])/;
const BLANKS = /[\t\p{Zs}]+/u;
const BLANK = /[\t\p{Zs}]/u;
const MAY_HAVE_COMMENT_OR_QUOTE = /["#/]/;

function opensComment(line: string, i: number): boolean {
  return line[i] === '#' ? !SPREADSHEET_ERROR.test(line.slice(i, i + 20)) : line.startsWith('//', i);
}

/** Whether a trimmed line is a comment or the fence of a Markdown code block. */
export function isComment(line: string): boolean {
  return opensComment(line, 0) || (line[0] === '`' && /^```[a-z]*$/i.test(line));
}

/** A comment is set off by a blank or a delimiter, so that 1#5 and 1.#INF are not read as 1. */
function commentAt(line: string, i: number, fieldStart: number): boolean {
  if (!opensComment(line, i)) return false;
  return i === fieldStart || BLANK.test(line[i - 1]!) || line.startsWith('# ', i);
}

function closingQuote(line: string, opening: number): number {
  let i = line.indexOf('"', opening + 1);
  while (i >= 0 && line[i + 1] === '"') i = line.indexOf('"', i + 2);
  return i;
}

function splitCarefully(line: string, delimiter: Delimiter, commentsFrom: number): string[] | undefined {
  const ends = (i: number): boolean => (delimiter === ' ' ? BLANK.test(line[i]!) : line[i] === delimiter);
  const fields: string[] = [];
  for (let i = 0; i < line.length; i++) {
    while (i < line.length && line[i] !== delimiter.replace(' ', '') && BLANK.test(line[i]!)) i++;
    const start = i;
    const close = line[i] === '"' ? closingQuote(line, i) : i;
    if (close < 0) return undefined;
    const mayComment = fields.length >= commentsFrom;
    i = close;
    while (i < line.length && !ends(i) && !(mayComment && commentAt(line, i, start))) i++;

    const field = line.slice(start, i).trim();
    const quoted = close > start && field.length === close - start + 1;
    // Text after a closing quote, behind a line break, shows that the quote belongs to another row.
    if (!quoted && /[\r\n]/.test(field)) return undefined;
    fields.push(quoted ? field.slice(1, -1).replaceAll('""', '"').trim() : field);
    if (i < line.length && !ends(i)) break;
  }
  return fields;
}

/**
 * The trimmed, unquoted fields of a line, without the empty ones at its end; undefined if a quote is left open.
 * A comment may start in the field numbered `commentsFrom` or a later one.
 */
export function splitFields(line: string, delimiter: Delimiter, commentsFrom = 0): string[] | undefined {
  let fields: string[] | undefined;
  if (MAY_HAVE_COMMENT_OR_QUOTE.test(line)) fields = splitCarefully(line, delimiter, commentsFrom);
  else if (delimiter === ' ') fields = line.trim().split(BLANKS);
  else {
    fields = [];
    for (let start = 0, end = 0; end >= 0; start = end + 1) {
      end = delimiter === '' ? -1 : line.indexOf(delimiter, start);
      fields.push(line.slice(start, end < 0 ? line.length : end).trim());
    }
  }
  while (fields?.at(-1) === '') fields.pop();
  return fields;
}

/** The line without a trailing comment. */
export function withoutComment(line: string): string {
  for (let i = 0; i < line.length; i++) if (commentAt(line, i, 0)) return line.slice(0, i);
  return line;
}
