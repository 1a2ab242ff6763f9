import { InputBase } from '@mui/material';

/** A small field in a pane's heading that narrows the pane's list. */
export function FilterField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange(text: string): void;
}) {
  return (
    <InputBase
      value={value}
      placeholder="Filter"
      onChange={(event) => onChange(event.target.value)}
      onKeyDown={(event) => event.key === 'Escape' && onChange('')}
      slotProps={{ input: { 'aria-label': label, spellCheck: false } }}
      sx={{
        ...{ width: 120, px: 1, fontSize: 12, borderRadius: 1, bgcolor: 'action.hover' },
        '& input': { py: 0.375, '&::placeholder': { color: 'text.secondary', opacity: 1 } },
        '&.Mui-focused': { outline: '2px solid', outlineColor: 'primary.main', outlineOffset: -1 },
      }}
    />
  );
}
