/** Runs in the browser, from its source text, so it may use nothing outside itself. */
export function makeSortable(): void {
  const table = document.querySelector<HTMLTableElement>('#comparison')!;
  const body = table.tBodies[0]!;
  const rows = Array.from(body.rows);
  const headers = Array.from(table.tHead!.rows[1]!.cells);
  headers.forEach((header, column) => {
    const button = document.createElement('button');
    button.append(...Array.from(header.childNodes));
    header.append(button);
    button.addEventListener('click', () => {
      // Names start at A, and figures at the worst.
      const before = header.ariaSort ?? (column === 0 ? 'descending' : 'ascending');
      const sign = before === 'descending' ? 1 : -1;
      for (const other of headers) other.ariaSort = null;
      header.ariaSort = sign > 0 ? 'ascending' : 'descending';
      const sorted = [...rows].sort((first, second) => {
        const [a, b] = [first.cells[column]!, second.cells[column]!];
        if (column === 0) return sign * a.textContent.localeCompare(b.textContent, 'en', { numeric: true });
        // A cell without a figure comes last in either direction.
        if (!a.dataset.key || !b.dataset.key) return Number(!a.dataset.key) - Number(!b.dataset.key);
        return sign * (Number(a.dataset.key) - Number(b.dataset.key));
      });
      body.append(...sorted);
    });
  });
}
