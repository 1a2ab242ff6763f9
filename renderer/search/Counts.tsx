import { alpha, Box, Button, ButtonBase, MenuItem, Select, Typography, useTheme } from '@mui/material';
import { Undo2 } from 'lucide-react';
import { useState } from 'react';
import type { Group, GroupKey } from '../../host/contract/search.ts';
import { formatCount, plural } from '../shared/format.ts';
import { useAnswer } from '../shared/host.ts';
import { Pane } from '../shared/layout.tsx';
import { ProblemView } from '../shared/ProblemView.tsx';
import { Awaited } from './Awaited.tsx';
import { stepFocus } from './HitList.tsx';
import { type Asking, useCountKey } from './state.ts';

const FEW = 30;
const MANY = 500;
/** Counting reads every match, and shares its thread with the hits, which should come first. */
const HEAD_START_MS = 30;

const BAR = {
  ...{
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) auto',
    gap: '3px 12px',
    width: '100%',
    px: 1.25,
    py: 0.75,
  },
  ...{ borderRadius: 1, font: 'inherit', textAlign: 'start', '&:enabled:hover': { bgcolor: 'action.hover' } },
  color: 'text.primary',
};

const KEY_NAMES = { text: 'Matched text', document: 'Document', tag: 'Tag' };

const nameOf = (key: GroupKey) => (typeof key === 'string' ? KEY_NAMES[key] : `Attribute ${key.attribute}`);

function Bar({ group, largest, onPick }: { group: Group; largest: number; onPick?(): void }) {
  const { palette } = useTheme();
  const { value, count, documents } = group;
  const details = `${plural(count, 'match', 'matches')} in ${plural(documents, 'document')}`;
  return (
    <li title={`${value}\n${details}`.trim()}>
      <ButtonBase data-step={onPick && true} disabled={!onPick} sx={BAR} onClick={onPick}>
        <Typography variant="body2" noWrap dir="auto" color={value ? undefined : 'textSecondary'}>
          {value || 'No value'}
        </Typography>
        <Typography variant="body2" color="textSecondary" sx={{ fontVariantNumeric: 'tabular-nums' }}>
          {formatCount(count)}
        </Typography>
        <Box
          sx={{ gridColumn: '1 / -1', height: 5, minWidth: 3, borderRadius: 1 }}
          style={{ width: `${(100 * count) / largest}%`, background: alpha(palette.primary.main, value ? 0.7 : 0.25) }}
        />
      </ButtonBase>
    </li>
  );
}

interface Props {
  asking: Asking;
  onRun(query: string): void;
  onOpenDocument(document: string): void;
}

/** A bar chart of the matches by value. A bar narrows the query to its value. */
export function Counts({ asking, onRun, onOpenDocument }: Props) {
  const [wanted, setWanted] = useCountKey();
  const [limit, setLimit] = useState(FEW);
  const [widerOf, setWiderOf] = useState(new Map<string, string>());
  const { value, problem, loading } = useAnswer(
    'search.groups',
    { ...asking, by: wanted, offset: 0, limit },
    HEAD_START_MS,
  );
  const { by = 'text', keys = [by] } = value ?? {};
  const wider = widerOf.get(asking.query);

  function actionOf({ query, value }: Group) {
    if (by === 'document' && !query) return () => onOpenDocument(value);
    if (!query || query === asking.query) return undefined;
    return () => {
      setWiderOf(new Map(widerOf).set(query, asking.query));
      onRun(query);
    };
  }

  const choice = (
    <Select
      value={nameOf(by)}
      inputProps={{ 'aria-label': 'Count by' }}
      sx={{ height: 26, maxWidth: '65%', fontSize: 12 }}
    >
      {keys.map((key) => (
        <MenuItem key={nameOf(key)} value={nameOf(key)} onClick={() => setWanted(key)}>
          {nameOf(key)}
        </MenuItem>
      ))}
    </Select>
  );
  return (
    <Pane title="Counts" actions={choice}>
      <Awaited loading={loading} sx={{ p: 0.75 }}>
        {wider && (
          <Button startIcon={<Undo2 size={14} />} title={wider} onClick={() => onRun(wider)}>
            Back to the wider query
          </Button>
        )}
        {problem && <ProblemView problem={problem} sx={{ m: 1 }} />}
        {value && (
          <Typography variant="caption" component="p" color="textSecondary" sx={{ px: 1.25, py: 0.75 }}>
            {value.total === 0
              ? 'There is nothing to count.'
              : `${plural(value.total, 'match', 'matches')}, ${plural(value.distinct, 'value')}`}
          </Typography>
        )}
        <Box component="ul" onKeyDown={stepFocus} sx={{ m: 0, p: 0, listStyle: 'none' }}>
          {value?.groups.map((group, at) => (
            <Bar key={at} group={group} largest={value.groups[0].count} onPick={actionOf(group)} />
          ))}
        </Box>
        {value && value.distinct > FEW && (
          <Button onClick={() => setLimit(limit === FEW ? MANY : FEW)}>
            {limit === FEW ? 'Show more' : 'Show fewer'}
          </Button>
        )}
      </Awaited>
    </Pane>
  );
}
