import { Box, Button, Paper, Stack, Typography } from '@mui/material';
import { useEffect } from 'react';
import type { Continuation } from '../../host/contract/search.ts';
import { formatCount } from '../shared/format.ts';
import { save } from '../shared/session.ts';
import { TypeChip } from '../shared/TypeChip.tsx';
import { ellipsis } from '../theme/text.ts';
import { QUERY_FONT, QueryText } from './QueryText.tsx';

export interface Suggestion extends Omit<Continuation, 'kind' | 'cursor'> {
  kind: Continuation['kind'] | 'history';
  /** Without it, the query is run. */
  cursor?: number;
  /** It was made for an earlier text, and stays only so that the list does not flicker. */
  isStale?: boolean;
}

interface Props {
  id: string;
  items: Suggestion[];
  selected: number;
  isHistory: boolean;
  onPick(item: Suggestion): void;
}

const POPUP = { position: 'absolute', top: 'calc(100% + 6px)', left: 0, zIndex: 10, boxShadow: 6, maxWidth: '100%' };

const OPTION = {
  ...{ display: 'flex', alignItems: 'center', gap: 1.5, height: 28, px: 1.25, borderRadius: 1, cursor: 'default' },
  '&:hover': { bgcolor: 'action.hover' },
  '&[aria-selected=true]': { bgcolor: 'action.selected' },
};

function Option({ item: { kind, label, count } }: { item: Suggestion }) {
  const isQuery = kind === 'history' || kind === 'form';
  return (
    <>
      <Box sx={{ ...ellipsis, flex: 1, fontSize: 12.5 }}>
        {isQuery && <QueryText query={label} />}
        {kind === 'tag' && <TypeChip type={label} />}
        {!isQuery && kind !== 'tag' && <span style={QUERY_FONT}>{label}</span>}
      </Box>
      {!isQuery && (
        <Typography variant="caption" color="textSecondary" sx={{ fontVariantNumeric: 'tabular-nums' }}>
          {count === undefined ? kind : formatCount(count)}
        </Typography>
      )}
    </>
  );
}

/** The list under the query box. The focus stays in the box. */
export function Suggestions({ id, items, selected, isHistory, onPick }: Props) {
  useEffect(() => {
    document.getElementById(`${id}-${selected}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, selected]);
  const hint = isHistory ? '↑↓ to choose, Enter to search' : '↑↓ to choose, Tab to complete, Enter to search';
  return (
    <Paper
      variant="outlined"
      sx={{ ...POPUP, width: isHistory ? '100%' : 360 }}
      onMouseDown={(event) => event.preventDefault()}
    >
      {items.length > 0 && (
        <Box
          id={id}
          role="listbox"
          aria-label={isHistory ? 'Earlier queries' : 'Completions'}
          aria-busy={items[0].isStale}
          sx={{ p: 0.5, maxHeight: 344, overflowY: 'auto', '& [role=option]': OPTION }}
        >
          {items.map((item, at) => (
            <Box
              key={item.query}
              id={`${id}-${at}`}
              role="option"
              aria-selected={at === selected}
              onClick={() => onPick(item)}
            >
              <Option item={item} />
            </Box>
          ))}
        </Box>
      )}
      <Stack
        direction="row"
        sx={{
          alignItems: 'center',
          pl: 1.75,
          pr: 0.5,
          height: 32,
          borderTop: items.length && 1,
          borderColor: 'divider',
        }}
      >
        <Typography variant="caption" color="textSecondary" sx={{ flex: 1 }}>
          {items.length > 0 ? hint : 'The queries that you run will be listed here.'}
        </Typography>
        {isHistory && items.length > 0 && (
          <Button sx={{ minHeight: 24 }} onClick={() => save('search.history', undefined)}>
            Clear history
          </Button>
        )}
      </Stack>
    </Paper>
  );
}
