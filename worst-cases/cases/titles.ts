/** Tells a title from a case with a slip in it. In doubt a line is a case, and so gets an error. */
import { functionNamed } from './names.js';
import { isNumber } from './numbers.js';

/** What people write for a number, or for a missing one, without a digit. */
const STANDS_FOR_NUMBER =
  /^(?:[-+−–].*|#.+|[^\p{L}]{1,2}|[oil.]+|e|pi|π|tau|eps|epsilon|n\/?a|null|none|undefined|true|false|erange|edom|(?:m|dbl|flt)_\w+|(?:math|number|np)\.\w+|huge_valf?)$/u;
/** inf or nan with one letter added, lost, changed or moved, and whatever starts as infinity does. */
const NEAR_INF_OR_NAN =
  /^(?:.?(?:inf|nan).?|.?nf|i.?f|in.?|i.nf|in.f|.?an|n.?n|na.?|n.an|na.n|ifn|nif|nna|ann|.?(?:inf|ifn|in|if|nf)[inf]{2,4}[ty].*)$/;
/** binary64, set_2, ieee-754 */
const WORD_WITH_DIGITS = /^\(?[a-z][a-z_-]{2,30}\d\w{0,30}[):.]?$/;
const DATE = /^\(?(?:\d{4}-\d\d-\d\d(?:t[\d:.]+z?)?|\d\d?:\d\d(?::\d\d)?)\)?$/;

export function tokensOf(line: string): string[] {
  return line
    .toLowerCase()
    .split(/[\s,;"]+/)
    .filter(Boolean);
}

function isNearNumber(token: string): boolean {
  if (functionNamed(token) || token.length > 40 || /^[-=*]{3,}$/.test(token)) return false;
  return NEAR_INF_OR_NAN.test(token) || STANDS_FOR_NUMBER.test(token);
}

function isNumeral(token: string): boolean {
  if (!/\p{N}/u.test(token)) return isNumber(token);
  return !functionNamed(token) && !WORD_WITH_DIGITS.test(token) && !DATE.test(token);
}

/** Whether a line holds a word that no case has, not even by a slip. */
export function hasProse(line: string): boolean {
  const isWord = (token: string): boolean =>
    /^\p{L}{3,}[.:]?$/u.test(token) && !functionNamed(token) && !isNumber(token) && !isNearNumber(token);
  return tokensOf(line).some(isWord);
}

/** Whether a line above a table without a header is a title. `fields` are the line's, cut as the table's are. */
export function isTitle(line: string, fields: readonly string[]): boolean {
  const tokens = tokensOf(line);
  const afterName = tokens.length > 1 && functionNamed(tokens[0]!) ? tokens.slice(1) : tokens;
  if (afterName.every((token) => isNumeral(token) || isNearNumber(token))) return false;
  if (!tokens.some(isNumeral)) return true;
  // "Hard cases of 2024" is a title. "about 1.5", "exp 2", "1.5 very hard" and "not known,2" are not.
  const before = tokens.slice(0, tokens.findIndex(isNumeral));
  return before.filter((token) => /\p{L}{2}/u.test(token)).length >= 2 && !fields.some(isNumber);
}
