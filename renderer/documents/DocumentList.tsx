import { Box, InputBase, Stack, Typography, useTheme } from '@mui/material';
import { Check, CircleAlert, ListFilter } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import type { CollectionComparison } from '../../host/contract/documents.ts';
import { useCommand } from '../shared/commands.ts';
import { formatCount, plural } from '../shared/format.ts';
import { PickList, stepSelection } from '../shared/PickList.tsx';
import { ellipsis } from '../theme/text.ts';
import { PaneBar } from './PaneBar.tsx';

export type ComparedDocument = CollectionComparison['documents'][number];

interface Props {
  names: string[];
  current?: string;
  onOpen(name: string): void;
  /** In a comparison: how each document fared, and the number of its differences that count. */
  compared?: { byName: Map<string, ComparedDocument>; count(document: ComparedDocument): number };
  /** Stands below the list. */
  children?: ReactNode;
}

function Verdict({ name, compared }: Required<Pick<Props, 'compared'>> & { name: string }) {
  const { palette } = useTheme();
  const document = compared.byName.get(name);
  if (document?.problem)
    return <CircleAlert size={14} role="img" aria-label="not compared" color={palette.error.main} />;
  const count = document && compared.count(document);
  if (count === 0) return <Check size={14} role="img" aria-label="no differences" color={palette.success.main} />;
  return (
    <Typography
      variant="caption"
      color={count ? 'warning' : 'textSecondary'}
      title={count ? plural(count, 'difference') : undefined}
      sx={{ flexShrink: 0, fontWeight: count ? 600 : 400, fontVariantNumeric: 'tabular-nums' }}
    >
      {count ? formatCount(count) : 'no gold'}
    </Typography>
  );
}

/** A folder's name gives way before its file's does. The ending, which most files share, is quiet. */
function Name({ name }: { name: string }) {
  const split = name.lastIndexOf('/') + 1;
  const ending = name.search(/\.\w+(\.gz)?$|$/);
  return (
    <Box title={name} sx={{ display: 'flex', flex: 1, minWidth: 0, fontSize: 12.5 }}>
      {split > 0 && <Box sx={{ ...ellipsis, minWidth: 14, color: 'text.secondary' }}>{name.slice(0, split)}</Box>}
      <Box sx={{ ...ellipsis, flex: 'none', maxWidth: split > 0 ? 'calc(100% - 14px)' : '100%' }}>
        {name.slice(split, ending)}
        <Box component="span" sx={{ color: 'text.secondary' }}>
          {name.slice(ending)}
        </Box>
      </Box>
    </Box>
  );
}

export function DocumentList({ names, current, onOpen, compared, children }: Props) {
  const [filter, setFilter] = useState('');
  const wanted = useDeferredValue(filter.trim().toLowerCase());
  const listed = useMemo(
    () => (wanted ? names.filter((name) => name.toLowerCase().includes(wanted)) : names),
    [names, wanted],
  );
  const selected = useMemo(() => listed.indexOf(current ?? ''), [listed, current]);
  const open = (index: number | undefined) => index !== undefined && index in listed && onOpen(listed[index]);
  useCommand({ id: 'next-document', title: 'Next document', keys: 'Alt+ArrowDown' }, () => open(selected + 1));
  useCommand({ id: 'previous-document', title: 'Previous document', keys: 'Alt+ArrowUp' }, () => open(selected - 1));
  const onKeyDown = (event: KeyboardEvent) =>
    open(event.key === 'Enter' ? Math.max(selected, 0) : stepSelection(event, selected, listed.length));

  return (
    <Stack component="section" aria-label="Folder" sx={{ flex: 1, minHeight: 0, bgcolor: 'background.default' }}>
      <PaneBar sx={{ pr: 2, color: 'text.secondary' }}>
        <ListFilter size={14} />
        <InputBase
          fullWidth
          value={filter}
          placeholder="Filter by name"
          onChange={(event) => setFilter(event.target.value)}
          onKeyDown={onKeyDown}
          slotProps={{ input: { 'aria-label': 'Filter by name', spellCheck: false } }}
          sx={{ fontSize: 12.5, '& input::placeholder': { color: 'text.secondary', opacity: 1 } }}
        />
        <Typography role="status" variant="caption" sx={{ flexShrink: 0, fontVariantNumeric: 'tabular-nums' }}>
          {wanted && `${formatCount(listed.length)} of `}
          {formatCount(names.length)}
        </Typography>
      </PaneBar>
      {listed.length === 0 ? (
        <Typography color="textSecondary" sx={{ p: 2, flex: 1 }}>
          {names.length > 0 ? 'No name contains that.' : 'The run saved no documents.'}
        </Typography>
      ) : (
        <PickList label="Documents" items={listed} rowHeight={28} selected={selected} onSelect={open}>
          {(name) => (
            <>
              <Name name={name} />
              {compared && <Verdict name={name} compared={compared} />}
            </>
          )}
        </PickList>
      )}
      {children}
    </Stack>
  );
}
