import type { ReactNode } from 'react';
import type { Pages } from '../api/use-pages';
import { Loaded } from './states';
import { formatNumber } from './text';

/** A column with no heading holds a row's buttons. */
export type Column<Row> = [heading: string, cell: (row: Row) => ReactNode];

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
}

/** On a phone each row becomes a block, and each cell is labelled from its `data-label`. */
export function Table<Row extends { id: string }>(props: TableProps<Row> & { rows: Row[] }): ReactNode {
  const { label, columns, rows } = props;
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {columns.map(([heading]) => (
            <th key={heading} scope="col" aria-label={heading ? undefined : 'Actions'}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.id}>
            {columns.map(([heading, cell]) => (
              <td key={heading} data-label={heading}>
                <div className={heading ? undefined : 'row-actions'}>{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface StepsProps {
  position: string;
  onPrevious?: () => void;
  onNext?: () => void;
}

export function PageSteps({ position, onPrevious, onNext }: StepsProps): ReactNode {
  if (!onPrevious && !onNext) return null;
  return (
    <nav className="pager" aria-label="Pages">
      <span aria-live="polite">{position}</span>
      <button type="button" aria-disabled={!onPrevious} onClick={onPrevious}>
        Previous
      </button>
      <button type="button" aria-disabled={!onNext} onClick={onNext}>
        Next
      </button>
    </nav>
  );
}

interface PagerProps {
  skip: number;
  size: number;
  total: number;
  onMove: (skip: number) => void;
}

export function Pager({ skip, size, total, onMove }: PagerProps): ReactNode {
  const end = Math.min(skip + size, total);
  return (
    <PageSteps
      position={`${formatNumber(skip + 1)}–${formatNumber(end)} of ${formatNumber(total)}`}
      onPrevious={skip > 0 ? () => onMove(Math.max(0, skip - size)) : undefined}
      onNext={end < total ? () => onMove(end) : undefined}
    />
  );
}

interface PagedTableProps<Row> extends TableProps<Row> {
  pages: Pages<Row>;
  empty: ReactNode;
}

export function PagedTable<Row extends { id: string }>({ pages, empty, ...table }: PagedTableProps<Row>): ReactNode {
  return (
    <Loaded resource={pages}>
      {({ data, skip, limit, total }) =>
        total === 0 ? (
          empty
        ) : (
          <>
            <Table {...table} rows={data} />
            <Pager skip={skip} size={limit} total={total} onMove={pages.goTo} />
          </>
        )
      }
    </Loaded>
  );
}
