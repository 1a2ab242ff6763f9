import { Box, Button, MenuItem, Stack, TextField, Typography } from '@mui/material';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconAction } from './IconAction.tsx';

/** A titled part of a form. Its fields stand in two columns, or across both with `sx={WIDE}`. */
export function FormSection({ title, about, children }: { title: string; about: string; children: ReactNode }) {
  return (
    <Box component="section" aria-label={title} sx={{ '& + &': { mt: 3.5 } }}>
      <Typography variant="h3">{title}</Typography>
      <Typography variant="body2" color="textSecondary" sx={{ mt: 0.25, mb: 1.5 }}>
        {about}
      </Typography>
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(2, minmax(0, 1fr))', gap: 2 }}>{children}</Box>
    </Box>
  );
}

export const WIDE = { gridColumn: '1 / -1' };

interface OptionsProps<Option extends string> {
  label: string;
  value: Option;
  /** Each option's wording. */
  options: Partial<Record<Option, string>>;
  onChange(option: Option): void;
}

export function OptionsField<Option extends string>({ label, value, options, onChange }: OptionsProps<Option>) {
  return (
    <TextField select label={label} value={value} onChange={(event) => onChange(event.target.value as Option)}>
      {Object.entries<string | undefined>({ ...options, [value]: options[value] ?? value }).map(([option, wording]) => (
        <MenuItem key={option} value={option}>
          {wording}
        </MenuItem>
      ))}
    </TextField>
  );
}

interface RowsProps<Column extends string, Row> {
  /** What a row is called, in lower case. */
  noun: string;
  /** Each column's heading. */
  columns: Record<Column, string>;
  placeholders?: Partial<Record<Column, string>>;
  blank: Row;
  rows: Row[] | undefined;
  /** `subject` names the cell that is being typed in. */
  onChange(rows: Row[], subject?: string): void;
}

/** A small table of text, to which rows can be added. */
export function RowsField<Column extends string, Row extends Partial<Record<Column, string>>>(
  props: RowsProps<Column, Row>,
) {
  const { noun, columns, placeholders, blank, rows = [], onChange } = props;
  return (
    <Stack sx={{ ...WIDE, gap: 0.75, alignItems: 'flex-start' }}>
      {rows.map((row, at) => (
        <Stack key={at} direction="row" sx={{ gap: 1, width: '100%', alignItems: 'flex-end' }}>
          {(Object.keys(columns) as Column[]).map((column) => (
            <TextField
              key={column}
              fullWidth
              label={at === 0 ? columns[column] : undefined}
              placeholder={placeholders?.[column]}
              value={row[column] ?? ''}
              onChange={({ target }) =>
                onChange(rows.with(at, { ...row, [column]: target.value || blank[column] }), `${noun} ${at} ${column}`)
              }
              slotProps={{ htmlInput: { 'aria-label': `${columns[column]} ${at + 1}`, spellCheck: false } }}
            />
          ))}
          <IconAction icon={X} label={`Remove ${noun} ${at + 1}`} onClick={() => onChange(rows.toSpliced(at, 1))} />
        </Stack>
      ))}
      <Button variant="outlined" startIcon={<Plus />} onClick={() => onChange([...rows, blank])}>
        Add {noun}
      </Button>
    </Stack>
  );
}
