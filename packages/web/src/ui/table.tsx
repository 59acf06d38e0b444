import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from "lucide-react";
import type { ReactNode } from "react";
import { whole } from "../format.ts";
import { IconButton } from "./button.tsx";

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row, index: number) => ReactNode;
  readonly numeric?: boolean;
  /** Left out of a narrow window. */
  readonly minor?: boolean;
  /** Keeps the title for screen readers alone. */
  readonly untitled?: boolean;
  /** Makes the title a button that sorts by this key. */
  readonly sort?: string;
}

interface Sorting {
  readonly key: string;
  readonly descending: boolean;
}

interface TableProps<Row> {
  readonly label: string;
  readonly columns: readonly (Column<Row> | false)[];
  readonly rows: readonly Row[];
  readonly rowKey?: (row: Row) => string | number;
  /** The rows are about to be replaced by those of another order, page or filter. */
  readonly busy?: boolean;
  readonly sorting?: Sorting;
  readonly onSort?: (sorting: Sorting) => void;
}

export function Table<Row>({ label, columns, rows, rowKey, busy, sorting, onSort }: TableProps<Row>): ReactNode {
  const shown = columns.filter((column) => column !== false);
  const classOf = ({ numeric, minor }: Column<Row>): string => `${numeric ? "number" : ""} ${minor ? "minor" : ""}`;
  const heading = (column: Column<Row>, i: number): ReactNode => {
    const { title, untitled, sort } = column;
    const order = sort && sorting?.key === sort ? (sorting.descending ? "descending" : "ascending") : undefined;
    return (
      <th key={i} scope="col" className={classOf(column)} aria-sort={order}>
        {sort && onSort ? (
          <button type="button" onClick={() => onSort({ key: sort, descending: order === "ascending" })}>
            {title}
            {order && (order === "ascending" ? <ArrowUp /> : <ArrowDown />)}
          </button>
        ) : (
          <span className={untitled ? "unseen" : undefined}>{title}</span>
        )}
      </th>
    );
  };
  return (
    <Scroller>
      <table aria-label={label} aria-busy={busy}>
        <thead>
          <tr>{shown.map(heading)}</tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={rowKey?.(row) ?? index}>
              {shown.map((column, i) => (
                <td key={i} className={classOf(column)}>
                  {column.cell(row, index)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

export function Scroller({ className = "", children }: { className?: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must take the focus to scroll by keyboard
    <div className={`scroll ${className}`} tabIndex={0}>
      {children}
    </div>
  );
}

interface PagerProps {
  /** From 0. */
  readonly page: number;
  readonly size: number;
  readonly total: number;
  readonly onPage: (page: number) => void;
}

export function Pager({ page, size, total, onPage }: PagerProps): ReactNode {
  const last = Math.max(Math.ceil(total / size) - 1, 0);
  if (last === 0 && page === 0) return null;
  return (
    <div className="row spread">
      <span className="muted small">
        {whole(Math.min(page * size + 1, total))} to {whole(Math.min((page + 1) * size, total))} of {whole(total)}
      </span>
      <div>
        <IconButton label="First page" icon={ChevronsLeft} disabled={page <= 0} onClick={() => onPage(0)} />
        <IconButton label="Previous page" icon={ChevronLeft} disabled={page <= 0} onClick={() => onPage(page - 1)} />
        <IconButton label="Next page" icon={ChevronRight} disabled={page >= last} onClick={() => onPage(page + 1)} />
        <IconButton label="Last page" icon={ChevronsRight} disabled={page === last} onClick={() => onPage(last)} />
      </div>
    </div>
  );
}
