/** The options of `certify`, checked and completed. Each is the command-line flag of the same name. */
import { availableParallelism } from 'node:os';
import * as z from 'zod';
import type { Budget } from '../properties/budget.js';
import { IGNORABLE_KINDS } from '../properties/failures.js';
import { InputError, quote } from '../spec/errors.js';
import type { FormatName } from '../spec/formats.js';
import { FORMAT_NAMES } from '../spec/formats.js';
import { functionName } from '../spec/names.js';
import type { Ends } from '../spec/range.js';
import type { Convention, Rounding } from '../spec/rounding.js';
import { CONVENTIONS, ROUNDINGS } from '../spec/rounding.js';
import type { Ignorable } from './certificate/result.js';
import type { Effort } from './jobs/function-run.js';
import type { Request } from './subjects/bind.js';
import { chosenSubject } from './subjects/locate.js';
import type { SubjectSpec } from './subjects/subject.js';
import { validated } from './validate.js';

export interface Progress {
  /** The share of the work that is done, from 0 to 1. */
  readonly fraction: number;
  readonly inputs: number;
}

/** How to run a subject. */
export interface SubjectOptions {
  /** `Math`, a JavaScript file or installed package, a .wasm file or a shared library. */
  readonly subject?: string;
  /** In place of `subject`: a shell command that speaks the line protocol. */
  readonly command?: string;
  /** After how many seconds, or a duration such as '500ms', a call counts as hung. Default: 5. */
  readonly timeout?: number | string;
  /** Ends the work early. What was found so far is returned, marked as incomplete. */
  readonly signal?: AbortSignal;
  /** Takes what the subject prints. By default that is dropped. */
  readonly onOutput?: (text: string) => void;
}

/** A number or its text; or one for each argument. */
type End = number | string | readonly (number | string)[];

export interface CertifyOptions extends SubjectOptions {
  /** Such as 'exp' or 'sin=Sleef_sin_u35'. Default: every catalogue function that the subject exports. */
  readonly fn?: string | readonly string[];
  readonly format?: FormatName;
  readonly rounding?: Rounding;
  readonly convention?: Convention;
  readonly from?: End;
  readonly to?: End;
  /** For each function, besides the special values and `cases`. */
  readonly samples?: number;
  /** For the whole run: seconds, or a duration such as '2m'. */
  readonly time?: number | string;
  readonly exhaustive?: boolean;
  readonly seed?: number;
  /** Files of inputs to try besides. */
  readonly cases?: readonly string[];
  readonly maxUlp?: number;
  readonly faithful?: boolean;
  readonly correctlyRounded?: boolean;
  /** Kinds of special-value failure that are listed, but fail nothing. */
  readonly ignore?: readonly Ignorable[];
  readonly jobs?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Takes remarks such as how long an exhaustive run will be. */
  readonly onNotice?: (message: string) => void;
}

export interface Settings {
  readonly subject: SubjectSpec;
  readonly requests?: readonly Request[];
  readonly format: FormatName;
  readonly rounding: Rounding;
  readonly convention: Convention;
  readonly from: Ends;
  readonly to: Ends;
  readonly effort: Effort;
  readonly seed: number;
  readonly cases: readonly string[];
  readonly budget?: Budget;
  readonly ignore: readonly Ignorable[];
  readonly jobs: number;
  readonly timeout: number;
}

const MAX_JOBS = 1024;
const MAX_SAMPLES = 1e12;
/** Timers count milliseconds in 31 bits. */
const MAX_TIMEOUT = 86400;
const SECONDS_IN: Record<string, number> = { ms: 0.001, s: 1, m: 60, min: 60, h: 3600, d: 86400 };

const callback = z.custom((value) => typeof value === 'function', 'expected a function');
const numberOrText = z.custom<number | string>(
  (v) => ['number', 'string'].includes(typeof v),
  'expected a number or its text',
);
const end = z.union(
  [numberOrText, z.array(numberOrText).min(1)],
  'expected a number or its text, or a list of them',
);
const whole = (least: number, most: number): z.ZodType<number> => {
  const expected = `expected a whole number from ${least} to ${most}`;
  return z.int(expected).min(least, expected).max(most, expected);
};

export const subjectOptionsSchema = z.strictObject({
  subject: z.string().optional(),
  command: z.string().optional(),
  timeout: numberOrText.optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onOutput: callback.optional(),
});

const BUDGET_EXPECTED = 'expected a number of ulps from 0 to 1e300';
const certifyOptionsSchema = subjectOptionsSchema
  .extend({
    fn: z.union([z.string(), z.array(z.string()).min(1)], 'expected a name or a list of names'),
    format: z.enum(FORMAT_NAMES),
    rounding: z.enum(ROUNDINGS),
    convention: z.enum(CONVENTIONS),
    from: end,
    to: end,
    samples: whole(0, MAX_SAMPLES),
    time: numberOrText,
    exhaustive: z.boolean(),
    seed: whole(0, Number.MAX_SAFE_INTEGER),
    cases: z.array(z.string()),
    maxUlp: z.number(BUDGET_EXPECTED).min(0, BUDGET_EXPECTED).max(1e300, BUDGET_EXPECTED),
    faithful: z.boolean(),
    correctlyRounded: z.boolean(),
    ignore: z.array(z.enum(IGNORABLE_KINDS)),
    jobs: whole(1, MAX_JOBS),
    onProgress: callback,
    onNotice: callback,
  })
  .partial();

export function flagOf([key]: readonly PropertyKey[]): string {
  return key === undefined
    ? 'options'
    : `--${String(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function secondsOf(flag: string, duration: number | string): number {
  const match = /^(\d+\.?\d*|\.\d+) ?(ms|s|min|m|h|d)?$/.exec(String(duration).trim().toLowerCase());
  const seconds = match ? Number(match[1]) * SECONDS_IN[match[2] ?? 's']! : NaN;
  if (seconds > 0 && seconds < Infinity) return seconds;
  throw new InputError(`${flag}: expected a duration such as 30s, 5m or 2h, got ${quote(String(duration))}`);
}

export function timeoutOf({ timeout = 5 }: SubjectOptions): number {
  return Math.min(secondsOf('--timeout', timeout), MAX_TIMEOUT);
}

function atMostOne(options: CertifyOptions, keys: readonly (keyof CertifyOptions)[]): void {
  const given = keys.filter((key) => options[key] !== undefined && options[key] !== false);
  if (given.length > 1)
    throw new InputError(`${given.map((key) => flagOf([key])).join(' and ')} exclude each other`);
}

function effortOf(options: CertifyOptions): Effort {
  atMostOne(options, ['samples', 'time', 'exhaustive']);
  if (options.samples !== undefined) return { kind: 'samples', samples: options.samples };
  if (options.time !== undefined) return { kind: 'time', seconds: secondsOf('--time', options.time) };
  return { kind: options.exhaustive ? 'exhaustive' : 'default' };
}

function budgetOf(options: CertifyOptions): Budget | undefined {
  atMostOne(options, ['maxUlp', 'faithful', 'correctlyRounded']);
  if (options.maxUlp !== undefined) return { kind: 'max-ulp', ulps: options.maxUlp + 0 };
  if (options.faithful) return { kind: 'faithful' };
  return options.correctlyRounded ? { kind: 'correctly-rounded' } : undefined;
}

function requestsOf(fn: CertifyOptions['fn']): Request[] | undefined {
  if (fn === undefined) return undefined;
  const items = new Set([fn].flat().flatMap((list) => list.split(',').map((item) => item.trim())));
  items.delete('');
  if (items.size === 0) throw new InputError('--fn names no function');
  return [...items].map((item) => {
    const [name = '', ...rest] = item.split('=');
    return { fn: functionName(name.trim()), export: rest.length > 0 ? rest.join('=').trim() : undefined };
  });
}

function endsOf(given: End | undefined): Ends {
  if (given === undefined) return undefined;
  return [given].flat().flatMap((one) => (Object.is(one, -0) ? '-0' : String(one).split(',')));
}

export function settingsOf(options: CertifyOptions): Settings {
  validated(certifyOptionsSchema, options, flagOf);
  const subject = chosenSubject(options.subject, options.command);
  if (!subject)
    throw new InputError('no subject: give Math, a file, a package or a shared library, or --command');
  const isJavaScript = subject.kind === 'math' || subject.kind === 'javascript';
  return {
    subject,
    requests: requestsOf(options.fn),
    format: options.format ?? 'binary64',
    rounding: options.rounding ?? 'nearest-even',
    convention: options.convention ?? (isJavaScript ? 'ecmascript' : 'ieee754'),
    from: endsOf(options.from),
    to: endsOf(options.to),
    effort: effortOf(options),
    seed: options.seed ?? 1,
    cases: options.cases ?? [],
    budget: budgetOf(options),
    ignore: [...new Set(options.ignore)],
    jobs: options.jobs ?? availableParallelism(),
    timeout: timeoutOf(options),
  };
}
