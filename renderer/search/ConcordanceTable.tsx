import { Box, TableSortLabel, type Theme } from '@mui/material';
import { ArrowDown } from 'lucide-react';
import type { ConcordanceLine, ConcordanceOrder } from '../../host/contract/search.ts';
import { ellipsis } from '../theme/text.ts';
import { type OnView, stepFocus } from './HitList.tsx';
import { hasSeveralTags, Mark } from './Mark.tsx';

const COLUMNS = [
  { sort: 'document', title: 'Document' },
  { sort: 'left', title: 'Before' },
  { sort: 'match', title: 'Match' },
  { sort: 'right', title: 'After' },
] as const;

// As a grid, the column of matches is as wide as they are, and the two contexts share the rest.
const TABLE = ({ palette }: Theme) => ({
  display: 'grid',
  gridTemplateColumns: 'fit-content(min(20%, 190px)) minmax(0, 1fr) fit-content(34%) minmax(0, 1fr)',
  fontSize: 12.5,
  '& :is(thead, tbody, tr)': { display: 'grid', gridColumn: '1 / -1', gridTemplateColumns: 'subgrid' },
  '& thead': {
    position: 'sticky',
    top: 0,
    zIndex: 1,
    bgcolor: 'background.paper',
    boxShadow: `0 1px ${palette.divider}`,
  },
  '& tr': { px: 2 },
  '& :is(th, td)': { ...ellipsis, px: 0.5, py: 0, lineHeight: '27px', textAlign: 'left' },
  '& th': { color: 'text.secondary', fontSize: 11.5, fontWeight: 500 },
  '& td:first-of-type': { color: 'text.secondary', fontSize: 11.5, pr: 2 },
  // Too long a left context loses its start, and not the words next to the match.
  '& :is(th, td):nth-of-type(2)': { direction: 'rtl', textAlign: 'right' },
  '& :is(th, td):nth-of-type(3)': { textAlign: 'center' },
  '& tbody tr': { cursor: 'pointer', '&:hover, &:focus-within': { bgcolor: 'action.hover' } },
  '& td button': { ...ellipsis, display: 'block', width: '100%', p: 0, border: 0, font: 'inherit', background: 'none' },
  '& .MuiTableSortLabel-icon': { width: 13, height: 13, mx: 0.25 },
  '& th:nth-of-type(3)': { pl: '21px' },
});

interface Props {
  lines: ConcordanceLine[];
  order: ConcordanceOrder;
  onOrder(order: ConcordanceOrder): void;
  onView: OnView;
}

export function ConcordanceTable({ lines, order, onOrder, onView }: Props) {
  const labelled = hasSeveralTags(lines);
  return (
    <Box component="table" aria-label="Concordance" sx={TABLE}>
      <thead>
        <tr>
          {COLUMNS.map(({ sort, title }) => {
            const active = sort === order.sort;
            const descending = active && order.descending;
            return (
              <th key={sort} aria-sort={active ? (descending ? 'descending' : 'ascending') : undefined}>
                <TableSortLabel
                  active={active}
                  direction={descending ? 'desc' : 'asc'}
                  IconComponent={ArrowDown}
                  onClick={() => onOrder({ sort, descending: active && !descending })}
                >
                  {title}
                </TableSortLabel>
              </th>
            );
          })}
        </tr>
      </thead>
      <tbody onKeyDown={stepFocus}>
        {lines.map(({ document, begin, view, left, right, ...match }, at) => (
          <tr key={at} onClick={() => onView({ document, wanted: 'analysis', at: { begin, view } })}>
            <td title={document}>{view ? `${document} (${view})` : document}</td>
            <td>
              <bdi dir="ltr">{left.trimEnd()}</bdi>
            </td>
            <td>
              <button type="button" data-step style={{ cursor: 'inherit' }}>
                <Mark labelled={labelled} {...match} text={match.text || '\u00a0'} />
              </button>
            </td>
            <td>{right}</td>
          </tr>
        ))}
      </tbody>
    </Box>
  );
}
