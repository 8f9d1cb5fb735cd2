/** Lines of aligned columns. Those whose index is in `right` are aligned to the right. */
export function columns(
  rows: readonly (readonly string[])[],
  right: readonly number[] = [],
  gap = 2,
): string[] {
  const widthOf = (i: number): number => Math.max(...rows.map((row) => row[i]?.length ?? 0));
  const aligned = (cell: string, i: number): string =>
    right.includes(i) ? cell.padStart(widthOf(i)) : cell.padEnd(widthOf(i));
  return rows.map((row) => row.map(aligned).join(' '.repeat(gap)).trimEnd());
}
