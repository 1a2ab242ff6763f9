import { Box, Dialog, InputBase, Stack, Typography } from '@mui/material';
import { Search } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { PickList, stepSelection } from './PickList.tsx';

interface Props<Item> {
  title: string;
  placeholder: string;
  find(query: string): Item[];
  rowHeight: number;
  onPick(item: Item): void;
  onClose(): void;
  /** Shown where nothing is found. */
  empty: ReactNode;
  footer?: ReactNode;
  children(item: Item): ReactNode;
}

/** A search box over a list: type, arrow keys, Enter. */
export function SearchDialog<Item>({ title, placeholder, find, onClose, empty, footer, ...list }: Props<Item>) {
  const [{ query, selected }, setState] = useState({ query: '', selected: 0 });
  const items = find(query.trim());
  const select = (index: number) => setState({ query, selected: index });

  function onKeyDown(event: KeyboardEvent) {
    const next = stepSelection(event, selected, items.length);
    if (next !== undefined) select(next);
    if (event.key !== 'Enter' || !(selected in items)) return;
    event.preventDefault();
    list.onPick(items[selected]);
  }

  return (
    <Dialog
      open
      fullWidth
      onClose={onClose}
      slotProps={{ paper: { 'aria-label': title, sx: { alignSelf: 'flex-start', mt: '12vh', maxWidth: 640 } } }}
    >
      <Stack
        direction="row"
        sx={{
          alignItems: 'center',
          gap: 1,
          px: 2,
          py: 1,
          color: 'text.secondary',
          borderBottom: 1,
          borderColor: 'divider',
        }}
      >
        <Search />
        <InputBase
          autoFocus
          fullWidth
          value={query}
          placeholder={placeholder}
          onChange={(event) => setState({ query: event.target.value, selected: 0 })}
          onKeyDown={onKeyDown}
          slotProps={{ input: { 'aria-label': placeholder, spellCheck: false } }}
          sx={{ fontSize: 14, '& ::placeholder': { opacity: 0.6 } }}
        />
      </Stack>
      <Box sx={{ height: Math.min(Math.max(items.length * list.rowHeight + 12, 64), 448), maxHeight: '60vh' }}>
        {items.length > 0 ? (
          <PickList pickOnClick label={title} items={items} selected={selected} onSelect={select} {...list} />
        ) : (
          <Typography component="div" color="textSecondary" sx={{ p: 2.5, textAlign: 'center' }}>
            {empty}
          </Typography>
        )}
      </Box>
      {footer}
    </Dialog>
  );
}
