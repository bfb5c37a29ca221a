type Cell = string | number | null;

/**
 * Rows as a SELECT of text columns. Each column travels as one text with a line for each row, which spares large values
 * the escaping and parsing that JSON or an array would cost. An empty value reads as NULL.
 */
export function asLines(rows: Record<string, Cell>[]): { columns: string; select: string; parameters: string[] } {
  const names = Object.keys(rows[0] ?? {});
  const line = (cell: Cell | undefined): Cell | undefined => {
    if (typeof cell === 'string' && cell.includes('\n')) throw new RangeError('A value must not hold a line break');
    return cell;
  };
  return {
    columns: names.join(),
    select: `SELECT ${names.map((name, index) => `string_to_table($${index + 1}, E'\\n', '') AS ${name}`).join()}`,
    parameters: names.map((name) => rows.map((row) => line(row[name])).join('\n')),
  };
}
