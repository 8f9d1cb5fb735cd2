/**
 * Walks through JSON without building it. JSON.parse would round every number to a double, name no line, and
 * refuse what Python and people write: NaN, Infinity, hex floats, comments and a comma after the last item.
 */
import type { InputError } from '../../spec/errors.js';
import { quote } from '../../spec/errors.js';
import type { Source } from './source.js';

const MAX_DEPTH = 64;
const BARE = /[^\s,:[\]{}"/#`]+/y;
const PLAIN_CHARACTERS = /[^"\\\r\n]*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const FENCE = /```[a-z]*/iy;
const SPACE = /\s/;

export class JsonScanner {
  private readonly text: string;

  constructor(
    private readonly source: Source,
    public at = 0,
  ) {
    this.text = source.text;
  }

  /** Moves past blanks and comments, and gives the next character; the empty string at the end. */
  peek(): string {
    for (const { text } = this; ;) {
      const c = text.charAt(this.at);
      if (c === ' ' || c === '\n' || ((c < ' ' || c > '~') && SPACE.test(c))) this.at++;
      else if (c === '#' ? text[this.at + 1] === ' ' : c === '/' && text[this.at + 1] === '/')
        this.pass(REST_OF_LINE);
      else if (c === '/' && text[this.at + 1] === '*') {
        const end = text.indexOf('*/', this.at + 2);
        if (end < 0) throw this.source.error(this.at, 'invalid JSON: a comment is not closed');
        this.at = end + 2;
      } else if (c !== '`' || !this.pass(FENCE)) return c;
    }
  }

  atContainer(): boolean {
    const c = this.peek();
    return c === '[' || c === '{';
  }

  /** The content of a string, or the text of a number or other bare word. */
  scalar(): string {
    if (this.peek() === '"') return this.string();
    const start = this.at;
    if (!this.pass(BARE)) throw this.unexpected('a value');
    const word = this.text.slice(start, this.at);
    // As in JSON itself: [1,05] is more likely 1.05 than two numbers.
    if (word[0] === '0' && /^0\d/.test(word))
      throw this.source.error(start, `invalid JSON: ${quote(word)} starts with a needless 0`);
    return word;
  }

  /** Enters the array or object that comes next. False if it is empty, and so has been left again. */
  enter(close: ']' | '}'): boolean {
    this.peek();
    this.at++;
    return !this.take(close);
  }

  /** Moves on after an item. False if it was the last. */
  more(close: ']' | '}'): boolean {
    if (this.take(',')) return !this.take(close);
    if (this.take(close)) return false;
    throw this.unexpected(`"," or "${close}"`);
  }

  key(): string {
    if (this.peek() !== '"') throw this.unexpected('a key in double quotes');
    const key = this.string();
    if (!this.take(':')) throw this.unexpected('":"');
    return key;
  }

  skip(depth = 0): void {
    if (!this.atContainer()) return void this.scalar();
    if (depth === MAX_DEPTH)
      throw this.source.error(this.at, `the JSON is nested more than ${MAX_DEPTH} deep`);
    const close = this.peek() === '[' ? ']' : '}';
    for (let more = this.enter(close); more; more = this.more(close)) {
      if (close === '}') this.key();
      this.skip(depth + 1);
    }
  }

  take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  unexpected(expected: string): InputError {
    const [next] = this.text.slice(this.at, this.at + 21).split(/[\r\n]/);
    const at = next ? this.at : this.text.trimEnd().length;
    return this.source.error(
      at,
      `invalid JSON: expected ${expected}, but ${next ? `found ${quote(next, 20)}` : 'the file ends'}`,
    );
  }

  private pass(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private string(): string {
    const { text } = this;
    const start = this.at++;
    let escaped = false;
    while (this.pass(PLAIN_CHARACTERS) && text[this.at] === '\\') {
      escaped = true;
      this.at += 2;
    }
    if (text[this.at++] !== '"') throw this.source.error(start, 'invalid JSON: a string is not closed');
    if (!escaped) return text.slice(start + 1, this.at - 1);
    try {
      return JSON.parse(text.slice(start, this.at)) as string;
    } catch {
      // A Windows path or a Shift JIS title: no number or name holds a backslash, so it cannot be misread.
      return text.slice(start + 1, this.at - 1);
    }
  }
}
