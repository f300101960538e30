/** A Markdown table that also reads well as plain text. Columns of numbers are set to the right. */
export function markdown(
  heading: readonly string[],
  rows: readonly (readonly string[])[],
): string[] {
  const isNumeric = heading.map((_, n) => rows.every((row) => !Number.isNaN(Number(row[n]))));
  const widths = heading.map((title, n) =>
    Math.max(title.length, ...rows.map((row) => row[n].length)),
  );
  const rule = widths.map((width, n) => (isNumeric[n] ? ':' : '').padStart(width, '-'));
  const fit = (cell: string, n: number): string =>
    isNumeric[n] ? cell.padStart(widths[n]) : cell.padEnd(widths[n]);
  return [heading, rule, ...rows].map((row) => `| ${row.map(fit).join(' | ')} |`);
}
