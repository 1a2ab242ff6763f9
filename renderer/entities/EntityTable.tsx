import {
  Box,
  Button,
  Link,
  Stack,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
  TextField,
  Typography,
} from '@mui/material';
import { SearchX } from 'lucide-react';
import { useState } from 'react';
import type { Group } from '../../host/contract/search.ts';
import { ExportMenu } from '../search/ExportMenu.tsx';
import { ASKER } from '../search/state.ts';
import { OptionsField } from '../shared/form.tsx';
import { formatCount, plural } from '../shared/format.ts';
import { useAnswer } from '../shared/host.ts';
import { EmptyState } from '../shared/layout.tsx';
import { navigate } from '../shared/navigation.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { useTypeColors } from '../shared/type-colors.ts';
import { mentionsQuery, type Scope } from './query.ts';

const MEASURE = 960;
const PAGE = 100;
const MOST_ROWS = 500;
const TYPING_MS = 150;
const SCOPES = { Sentence: 'Same sentence', document: 'Same document' };

interface RowProps {
  group: Group;
  largest: number;
  color: string;
  onOpen(): void;
}

function Row({ group: { value, count, documents }, largest, color, onOpen }: RowProps) {
  return (
    <TableRow hover>
      <TableCell component="th" scope="row" sx={{ overflowWrap: 'anywhere' }}>
        <Link
          component="button"
          dir="auto"
          underline="hover"
          color="textPrimary"
          sx={{ font: 'inherit', textAlign: 'start' }}
          onClick={onOpen}
        >
          {value || 'No name'}
        </Link>
      </TableCell>
      <TableCell>
        <Stack direction="row" sx={{ alignItems: 'center', gap: 1.5 }}>
          <Box sx={{ width: 56, flexShrink: 0, textAlign: 'right' }}>{formatCount(count)}</Box>
          <Box
            sx={{ height: 6, minWidth: 3, borderRadius: 1 }}
            style={{ width: `${(70 * count) / largest}%`, background: color }}
          />
        </Stack>
      </TableCell>
      <TableCell align="right">{formatCount(documents)}</TableCell>
    </TableRow>
  );
}

interface Props {
  index: string;
  committed: string;
  tag: string;
  title: string;
}

/** The values of one tag, the most mentioned first. A value leads to its mentions on the Search screen. */
export function EntityTable({ index, committed, tag, title }: Props) {
  const [words, setWords] = useState('');
  const [scope, setScope] = useState<Scope>('Sentence');
  const [limit, setLimit] = useState(PAGE);
  const { line } = useTypeColors()(tag);
  const asking = { index, committed, query: mentionsQuery(tag, words, scope), any: false, asker: `${ASKER} entities` };
  // A tag that has no such attribute is counted by its text.
  const request = { ...asking, by: { attribute: 'name' }, offset: 0, limit };
  const { value, problem, loading } = useAnswer('search.groups', request, words ? TYPING_MS : 0);
  const search = (query = asking.query) => navigate('search', { index, query });
  return (
    <>
      <Stack
        direction="row"
        sx={{ alignItems: 'flex-end', gap: 1, px: 3, py: 1.5, maxWidth: MEASURE, boxSizing: 'content-box' }}
      >
        <TextField
          label="Mentioned with"
          placeholder="A name, a word or a phrase"
          value={words}
          onChange={({ target }) => setWords(target.value)}
          sx={{ width: 300 }}
        />
        <OptionsField<Scope> label="In the" value={scope} options={SCOPES} onChange={setScope} />
        <Typography aria-live="polite" color="textSecondary" noWrap sx={{ flex: 1, px: 1, pb: 0.75 }}>
          {value && `${formatCount(value.distinct)} different, ${plural(value.total, 'mention')}`}
        </Typography>
        <ExportMenu query={asking} by={request.by} />
        <Button color="inherit" onClick={() => search()}>
          Open in Search
        </Button>
      </Stack>
      {problem && <ProblemView problem={problem} sx={{ mx: 3 }} />}
      {value?.total === 0 && <EmptyState icon={SearchX} title="None was found" />}
      {value && value.total > 0 && (
        <Box aria-busy={loading} sx={{ flex: 1, overflow: 'auto', px: 3, pb: 2 }}>
          <Table
            stickyHeader
            size="small"
            aria-label={title}
            sx={{
              maxWidth: MEASURE,
              tableLayout: 'fixed',
              '& td:not(:first-of-type)': { fontVariantNumeric: 'tabular-nums' },
            }}
          >
            <TableHead>
              <TableRow>
                <TableCell>{value.by === 'text' ? 'Text' : 'Name'}</TableCell>
                <TableCell>Mentions</TableCell>
                <TableCell align="right" sx={{ width: 110 }}>
                  Documents
                </TableCell>
              </TableRow>
            </TableHead>
            <TableBody>
              {value.groups.map((group) => (
                <Row
                  key={group.value}
                  group={group}
                  largest={value.groups[0].count}
                  color={line}
                  onOpen={() => search(group.query)}
                />
              ))}
            </TableBody>
          </Table>
          {value.distinct > limit && (
            <Stack direction="row" sx={{ alignItems: 'center', gap: 1, mt: 1, pl: 2 }}>
              <Typography
                variant="body2"
                color="textSecondary"
              >{`The first ${limit} are listed. Export has them all.`}</Typography>
              {limit < MOST_ROWS && <Button onClick={() => setLimit(MOST_ROWS)}>Show more</Button>}
            </Stack>
          )}
        </Box>
      )}
    </>
  );
}
