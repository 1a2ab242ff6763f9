import { Checkbox, FormControlLabel, MenuItem, Select, Stack, TextField, Typography } from '@mui/material';
import { useState } from 'react';
import { useStore } from 'zustand';
import type { TableQuery } from '../../../host/contract/documents.ts';
import { plural } from '../../shared/format.ts';
import { call, useAnswer } from '../../shared/host.ts';
import { notifyError } from '../../shared/notices.ts';
import { ProblemView } from '../../shared/ProblemView.tsx';
import { PaneBar } from '../PaneBar.tsx';
import { distinctName } from './Legend.tsx';
import type { ViewerModel } from './model.ts';
import { isShown, usePreferences } from './preferences.ts';
import type { Shown } from './shown.ts';
import { TableGrid } from './TableGrid.tsx';

/** Three pages are asked for: the one with the first row drawn, and its neighbours. */
const PAGE = 100;
const TYPING_MS = 120;

export function StructureTable({ model, shown: { document, view } }: { model: ViewerModel; shown: Shown }) {
  const all = usePreferences();
  const structure = useStore(model.store, ({ selection }) => selection?.id);
  const [chosenType, setType] = useState('');
  const [filter, setFilter] = useState('');
  const [sort, setSort] = useState<TableQuery['sort']>();
  const [differences, setDifferences] = useState(false);
  const [offset, setOffset] = useState(0);

  const type = view.types.some(({ name }) => name === chosenType) ? chosenType : '';
  const types = type ? [type] : view.types.filter((each) => isShown(each, all)).map(({ name }) => name);
  const query = {
    id: document.id,
    view: view.name,
    types,
    filter,
    sort,
    onlyDifferences: differences && document.isCompared,
  };
  const delay = filter ? TYPING_MS : 0;
  const { value: page, problem } = useAnswer('documents.table', { ...query, offset, count: 3 * PAGE }, delay);
  const { value: selected = -1 } = useAnswer('documents.findRow', structure ? { ...query, structure } : null, delay);

  async function select(index: number) {
    const row =
      page?.rows[index - page.offset] ?? (await call('documents.table', { ...query, offset: index, count: 1 })).rows[0];
    model.select(row?.id);
  }

  return (
    <Stack component="section" aria-label="Table" sx={{ flex: 1, minHeight: 0 }}>
      <PaneBar sx={{ pr: 2, bgcolor: 'background.default', '& .MuiInputBase-root': { height: 26, fontSize: 12.5 } }}>
        <Select
          displayEmpty
          value={type}
          onChange={(event) => setType(event.target.value)}
          inputProps={{ 'aria-label': 'Type to list' }}
          sx={{ minWidth: 130 }}
        >
          <MenuItem value="">Shown types</MenuItem>
          {view.types.map((each) => (
            <MenuItem key={each.name} value={each.name}>
              {distinctName(each, view.types)}
            </MenuItem>
          ))}
        </Select>
        <TextField
          value={filter}
          placeholder="Filter"
          onChange={(event) => setFilter(event.target.value)}
          slotProps={{ htmlInput: { 'aria-label': 'Filter the table' } }}
          sx={{ flex: '0 1 200px' }}
        />
        {document.isCompared && (
          <FormControlLabel
            label="Differences"
            control={<Checkbox checked={differences} onChange={(_, on) => setDifferences(on)} />}
            sx={{ m: 0 }}
          />
        )}
        <Typography role="status" variant="caption" color="textSecondary" sx={{ ml: 'auto', flexShrink: 0 }}>
          {page && plural(page.total, 'row')}
        </Typography>
      </PaneBar>
      {problem && <ProblemView problem={problem} sx={{ m: 1 }} />}
      {page && (
        <TableGrid
          {...{ page, selected, sort }}
          onSort={setSort}
          onSelect={(index) => select(index).catch(notifyError)}
          onFirstRow={(row) => setOffset(Math.max(0, Math.floor(row / PAGE) - 1) * PAGE)}
        />
      )}
    </Stack>
  );
}
