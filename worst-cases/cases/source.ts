/** The text of a case file. Places in it are offsets, which become line numbers only in a message. */
import { InputError, printable } from '../../spec/errors.js';

export const MAX_LINE_LENGTH = 1_000_000;

export class Source {
  readonly text: string;

  constructor(
    readonly path: string,
    text: string,
  ) {
    this.text = text.endsWith('\x1a') ? text.slice(0, -1) : text; // DOS's end mark
  }

  lineAt(at: number): number {
    let line = 1;
    for (let i = 0; i < at; i++) {
      const code = this.text.charCodeAt(i);
      if (code === 10 || (code === 13 && this.text.charCodeAt(i + 1) !== 10)) line++;
    }
    return line;
  }

  /** The error for a fault at an offset, or in the file as a whole. */
  error(at: number | undefined, cause: string): InputError {
    return new InputError(
      `${printable(this.path, 300)}${at === undefined ? '' : `:${this.lineAt(at)}`}: ${cause}`,
    );
  }
}

/** Walks through lines that end in LF, CRLF or CR. */
export class Lines {
  /** Where the line last returned starts. */
  at = 0;
  private lf = -1;
  private cr = -1;

  constructor(
    private readonly source: Source,
    private from = 0,
  ) {}

  next(): string | undefined {
    const { text } = this.source;
    if (this.from >= text.length) return undefined;
    this.at = this.from;
    // Each is looked for again only once it is passed, so a file without one is searched once.
    if (this.lf < this.at) this.lf = this.find('\n');
    if (this.cr < this.at) this.cr = this.find('\r');
    const end = Math.min(this.lf, this.cr);
    if (end - this.at > MAX_LINE_LENGTH)
      throw this.source.error(
        this.at,
        'the line is longer than the limit of 1,000,000 characters: put one case on each line',
      );
    this.from = this.lf === end + 1 ? end + 2 : end + 1;
    return text.slice(this.at, end);
  }

  private find(character: string): number {
    const index = this.source.text.indexOf(character, this.at);
    return index < 0 ? this.source.text.length : index;
  }
}
