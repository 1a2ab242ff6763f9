import { Box, Dialog, InputBase, Stack, Typography } from '@mui/material';
import { Search } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { PickList, stepSelection } from './PickList.tsx';

const TALLEST = 448;
const PREVIEW = {
  ...{ width: '48%', px: 2.5, py: 2, overflow: 'auto', overflowWrap: 'anywhere' },
  ...{ borderLeft: 1, borderColor: 'divider', bgcolor: 'background.default' },
};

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
  /** Shown beside the list, about the selected item. */
  preview?(item: Item): ReactNode;
  children(item: Item): ReactNode;
}

/** A search box over a list: type, arrow keys, Enter. */
export function SearchDialog<Item>({
  title,
  placeholder,
  find,
  onClose,
  empty,
  footer,
  preview,
  ...list
}: Props<Item>) {
  const [{ query, selected }, setState] = useState({ query: '', selected: 0 });
  const items = find(query.trim());
  const fitted = Math.min(Math.max(items.length * list.rowHeight + 12, 64), TALLEST);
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
      slotProps={{
        paper: { 'aria-label': title, sx: { alignSelf: 'flex-start', mt: '12vh', maxWidth: preview ? 860 : 640 } },
      }}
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
      <Stack direction="row" sx={{ height: preview ? TALLEST : fitted, maxHeight: '60vh' }}>
        {items.length > 0 ? (
          <PickList pickOnClick label={title} items={items} selected={selected} onSelect={select} {...list} />
        ) : (
          <Typography component="div" color="textSecondary" sx={{ flex: 1, p: 2.5, textAlign: 'center' }}>
            {empty}
          </Typography>
        )}
        {preview && selected in items && (
          <Box key={selected} component="section" aria-label="Details" tabIndex={0} sx={PREVIEW}>
            {preview(items[selected])}
          </Box>
        )}
      </Stack>
      {footer}
    </Dialog>
  );
}
