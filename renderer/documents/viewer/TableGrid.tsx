import { Box, ButtonBase, Typography } from '@mui/material';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type KeyboardEvent, useEffect, useId, useRef, useState } from 'react';
import { SIGNS, type TablePage, type TableQuery } from '../../../host/contract/documents.ts';
import { capitalize } from '../../shared/format.ts';
import { stepSelection } from '../../shared/PickList.tsx';
import { TypeChip } from '../../shared/TypeChip.tsx';
import { ellipsis } from '../../theme/text.ts';
import { DIFFERENCES } from '../statuses.ts';
import { type RowsHandle, VirtualRows } from '../VirtualRows.tsx';

const ROW_HEIGHT = 26;
const WIDTHS: Partial<Record<string, string>> = {
  $type: '150px',
  $begin: '72px',
  $end: '88px',
  $text: 'minmax(140px, 1fr)',
  $features: 'minmax(140px, 1.5fr)',
};

const gridStyles = (columns: string[]) => ({
  fontSize: 12.5,
  '& [role=row]': {
    display: 'grid',
    gridTemplateColumns: columns.map((column) => WIDTHS[column] ?? 'minmax(110px, 1fr)').join(' '),
    alignItems: 'center',
    height: ROW_HEIGHT,
    minWidth: columns.reduce((sum, column) => sum + Number(/\d+/.exec(WIDTHS[column] ?? '110')), 16),
    px: 1,
    cursor: 'default',
  },
  '& [role=row] > *': { ...ellipsis, px: 1, unicodeBidi: 'plaintext', textAlign: 'left' },
  '& [role=row] > [data-number]': { textAlign: 'right', fontVariantNumeric: 'tabular-nums', color: 'text.secondary' },
  '& [role=row] > [data-number] + [data-number]': { pr: 3 },
  '& [role=row][aria-selected]:hover': { bgcolor: 'action.hover' },
  '& [role=row][aria-selected=true]': { bgcolor: 'action.selected' },
});

const isNumber = (column: string) => column === '$begin' || column === '$end' || undefined;

type Sorting = Pick<TableQuery, 'sort'> & { onSort(sort: TableQuery['sort']): void };

function Header({ columns, sort, onSort }: Sorting & { columns: string[] }) {
  const sx = {
    position: 'sticky',
    top: 0,
    zIndex: 1,
    bgcolor: 'background.paper',
    borderBottom: 1,
    borderColor: 'divider',
  };
  const [order, Arrow] = sort?.descending ? (['descending', ArrowDown] as const) : (['ascending', ArrowUp] as const);
  return (
    <Box role="row" aria-rowindex={1} sx={{ ...sx, fontSize: 11.5, fontWeight: 500, color: 'text.secondary' }}>
      {columns.map((column) => {
        const isSorted = sort?.column === column;
        return (
          <Box key={column} role="columnheader" aria-sort={isSorted ? order : undefined} data-number={isNumber(column)}>
            <ButtonBase
              sx={{ gap: 0.25, height: 24, font: 'inherit', '&:hover': { color: 'text.primary' } }}
              onClick={() => onSort(isSorted && sort.descending ? undefined : { column, descending: isSorted })}
            >
              {column.startsWith('$') ? capitalize(column.slice(1)) : column}
              {isSorted && <Arrow size={12} />}
            </ButtonBase>
          </Box>
        );
      })}
    </Box>
  );
}

function Cells({
  columns,
  row: { type, status = 'same', cells },
}: {
  columns: string[];
  row: TablePage['rows'][number];
}) {
  return columns.map((column, i) => (
    <Box key={column} role="gridcell" data-number={isNumber(column)} title={i > 0 ? cells[i] : undefined}>
      {i === 0 && status !== 'same' && (
        <Typography
          component="span"
          role="img"
          aria-label={status}
          color={DIFFERENCES[status].color}
          sx={{ fontWeight: 700 }}
        >
          {SIGNS[status]}
        </Typography>
      )}
      {i === 0 ? <TypeChip type={type} /> : cells[i]}
    </Box>
  ));
}

interface Props extends Sorting {
  /** The rows around those in view. */
  page: TablePage;
  /** The selected row, or -1. */
  selected: number;
  onSelect(row: number): void;
  onFirstRow(row: number): void;
}

export function TableGrid({
  page: { columns, total, offset, rows },
  selected,
  onSelect,
  onFirstRow,
  ...sorting
}: Props) {
  const id = useId();
  const list = useRef<RowsHandle>(null);
  // A held key runs ahead of the host's answers.
  const [cursor, setCursor] = useState(selected);
  useEffect(() => setCursor(selected), [selected]);
  useEffect(() => {
    if (cursor >= 0) list.current?.reveal(cursor);
  }, [cursor]);

  function select(row: number | undefined) {
    if (row === undefined) return;
    setCursor(row);
    onSelect(row);
  }

  const drawRow = (index: number, key: number) => (
    <Box
      key={key}
      id={`${id}-${index}`}
      role="row"
      aria-rowindex={index + 2}
      aria-selected={index === cursor}
      onClick={() => select(index)}
    >
      {rows[index - offset] && <Cells columns={columns} row={rows[index - offset]} />}
    </Box>
  );
  return (
    <VirtualRows
      role="grid"
      aria-label="Annotations and other structures"
      aria-rowcount={total + 1}
      aria-activedescendant={rows[cursor - offset] && `${id}-${cursor}`}
      count={total}
      estimate={ROW_HEIGHT}
      handle={list}
      header={<Header columns={columns} {...sorting} />}
      onStart={onFirstRow}
      onKeyDown={(event: KeyboardEvent) => select(stepSelection(event, cursor, total))}
      sx={gridStyles(columns)}
    >
      {drawRow}
    </VirtualRows>
  );
}
