/** The lines of a report. */
import type { LawTarget } from '../../properties/laws/index.js';
import { isNegative } from '../../spec/powers-of-two.js';
import { toDecimal, toHex } from '../../spec/write-number.js';
import type { Point, Space } from '../../worst-cases/hunt/space.js';
import { columns } from '../report/columns.js';

export type Row = readonly string[];

export function numberRow({ format }: Space, label: string, x: number): Row {
  return Number.isFinite(x) ? [label, toDecimal(x, format), toHex(x)] : [label, String(x)];
}

export function argumentRows(space: Space, args: Point): Row[] {
  const { kinds, parameters } = space.entry;
  return args.map((x, i) =>
    kinds[i] === 'integer' ? [parameters[i]!, String(x)] : numberRow(space, parameters[i]!, x),
  );
}

const isBelow = (a: number, b: number): boolean => a < b || (a === b && isNegative(a) && !isNegative(b));

/** The options that narrow a check to the least range that holds these inputs. */
export function replayLine({ entry, format, rounding }: LawTarget, inputs: readonly Point[]): string {
  const ends = (isBeyond: (a: number, b: number) => boolean): string => {
    const end = inputs.reduce((best, args) => best.map((x, i) => (isBeyond(args[i]!, x) ? args[i]! : x)));
    const texts = end.map((x, i) => (entry.kinds[i] === 'integer' ? String(x) : `'${toHex(x)}'`));
    return texts.length === 1 ? texts[0]! : `[${texts.join(', ')}]`;
  };
  const options = [
    ...(format.name === 'binary64' ? [] : [`format: '${format.name}'`]),
    ...(rounding === 'nearest-even' ? [] : [`rounding: '${rounding}'`]),
    `from: ${ends(isBelow)}`,
    `to: ${ends((a, b) => isBelow(b, a))}`,
  ];
  return `again: the same call with { ${options.join(', ')} }`;
}

/** A title, and under it aligned rows and further lines. */
export function paragraph(
  mark: string,
  title: string,
  rows: readonly Row[] = [],
  ...lines: string[]
): string {
  const indented = [...columns(rows), ...lines].map((line) => `      ${line}`);
  return [`${mark.padEnd(4)}  ${title}`, ...indented].join('\n');
}

export const markOf = (verdict: string): string => (verdict === 'fail' ? 'FAIL' : verdict);
