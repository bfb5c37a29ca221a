import { SetupError } from '@assent/errors';
import { type Row, Table } from '@assent/csv';

const LINK_COLUMN = 'consent_link';
const SHOWN_PROBLEMS = 20;

/** The file's rows with a link added to each. All or nothing: a mailing must not go out with some links missing. */
export function addLinkColumn(
  text: string,
  linkFor: (userId: string, line: number) => string,
  column?: string,
): string {
  const table = Table.read(text, column);
  const rows: Row[] = [];
  table.forEach((row) => rows.push(row));
  const problems = rows.flatMap(({ line, problem }) => (problem ? [`line ${line}: ${problem}`] : []));
  if (problems.length > 0) {
    throw new SetupError(
      `No links were made, because of ${problems.length} bad row(s):\n${problems.slice(0, SHOWN_PROBLEMS).join('\n')}`,
    );
  }

  const lines = rows.map(({ cells, id, line }) => table.line([...cells, linkFor(id, line)]));
  return table.line([...table.header, LINK_COLUMN], { isStart: true }) + lines.join('');
}
