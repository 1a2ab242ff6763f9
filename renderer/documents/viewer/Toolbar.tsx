import { Box, InputBase, MenuItem, Select, Stack, Typography } from '@mui/material';
import { ChevronDown, ChevronUp, Search, Spline, Table2, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useMemo, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { useCommand } from '../../shared/commands.ts';
import { formatCount, plural } from '../../shared/format.ts';
import { IconAction } from '../../shared/IconAction.tsx';
import type { Span } from '../../shared/navigation.ts';
import { ellipsis } from '../../theme/text.ts';
import { PaneBar } from '../PaneBar.tsx';
import type { ViewerModel } from './model.ts';
import { useShowsReferences } from './preferences.ts';
import type { Shown } from './shown.ts';

const MOST_FOUND = 10_000;

const PRESSED = { '&[aria-pressed=true]': { bgcolor: 'action.selected', color: 'primary.main' } };

/** Whatever its case, and wherever its lines are broken. */
function findAll(text: string, wanted: string): Span[] {
  const pattern = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/\s+/g, '\\s+'), 'giu');
  const found: Span[] = [];
  for (const { index, 0: match } of wanted ? text.matchAll(pattern) : []) {
    if (found.push({ begin: index, end: index + match.length }) === MOST_FOUND) break;
  }
  return found;
}

function Stepper({
  noun,
  keys,
  onStep,
  children,
}: {
  noun: string;
  keys: string;
  onStep(step: number): void;
  children: ReactNode;
}) {
  useCommand({ id: `next-${noun}`, title: `Next ${noun}`, keys }, () => onStep(1));
  useCommand({ id: `previous-${noun}`, title: `Previous ${noun}`, keys: `Shift+${keys}` }, () => onStep(-1));
  return (
    <Stack direction="row" sx={{ alignItems: 'center', flexShrink: 0 }}>
      <Typography
        role="status"
        variant="body2"
        color="textSecondary"
        sx={{ mx: 0.5, fontVariantNumeric: 'tabular-nums' }}
      >
        {children}
      </Typography>
      <IconAction icon={ChevronUp} label={`Previous ${noun}`} keys={`Shift+${keys}`} onClick={() => onStep(-1)} />
      <IconAction icon={ChevronDown} label={`Next ${noun}`} keys={keys} onClick={() => onStep(1)} />
    </Stack>
  );
}

/** The browser's own search would find only the rows in view. */
function Find({ model, text, onClose }: { model: ViewerModel; text: string; onClose(): void }) {
  const { matches, match } = useStore(model.store);
  const [wanted, setWanted] = useState<string>();
  const field = useRef<HTMLInputElement>(null);
  function open() {
    setWanted(wanted ?? '');
    field.current?.select();
  }
  useCommand({ id: 'find', title: 'Find in the text', keys: 'Mod+F' }, open);

  function find(words: string) {
    const found = findAll(text, words.trimStart());
    const next = found.findIndex(({ begin }) => begin >= model.readingAt);
    setWanted(words);
    model.setMatches(found, Math.max(0, next));
  }
  function close() {
    setWanted(undefined);
    model.setMatches([]);
    onClose();
  }
  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape') close();
    else if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey) model.stepMatch(event.shiftKey ? -1 : 1);
  }

  if (wanted === undefined && matches.length === 0)
    return <IconAction icon={Search} label="Find in the text" keys="Mod+F" onClick={open} />;
  const total = formatCount(matches.length) + (wanted && matches.length === MOST_FOUND ? '+' : '');
  return (
    <>
      {wanted !== undefined && (
        <InputBase
          autoFocus
          inputRef={field}
          value={wanted}
          placeholder="Find"
          onChange={(event) => find(event.target.value)}
          onKeyDown={onKeyDown}
          slotProps={{ input: { 'aria-label': 'Find in the text', spellCheck: false } }}
          sx={{
            flex: '0 1 160px',
            minWidth: 70,
            height: 26,
            px: 1,
            border: 1,
            borderColor: 'primary.main',
            borderRadius: 1,
          }}
        />
      )}
      <Stepper noun="match" keys="F3" onStep={(step) => model.stepMatch(step)}>
        {matches.length > 0 ? `Match ${formatCount(match + 1)} of ${total}` : wanted && 'No match'}
      </Stepper>
      <IconAction icon={X} label="Clear the matches" onClick={close} />
    </>
  );
}

interface Props {
  model: ViewerModel;
  shown: Shown;
  /** Stands first in the bar. */
  heading: ReactNode;
  hasTable: boolean;
  onToggleTable(): void;
  focusText(): void;
}

export function Toolbar({ model, shown, heading, hasTable, onToggleTable, focusText }: Props) {
  const { document, view, layers } = shown;
  const [showsReferences, setShowsReferences] = useShowsReferences();
  const differences = useMemo(
    () => layers.reduce((sum, { statuses }) => sum + (statuses?.filter(Boolean).length ?? 0), 0),
    [layers],
  );
  const facts = [!view.data && plural(view.text.length, 'character'), view.language].filter(Boolean).join(' · ');
  return (
    <PaneBar sx={{ gap: 0.5 }}>
      {heading}
      {document.views.length > 1 && (
        <Select
          value={view.name}
          onChange={(event) => model.switchView(event.target.value)}
          inputProps={{ 'aria-label': 'View' }}
          renderValue={(name) => `View: ${name}`}
          sx={{ height: 26, maxWidth: 220, ml: 0.5, fontSize: 12.5 }}
        >
          {document.views.map(({ name, isEmpty }) => (
            <MenuItem key={name} value={name}>
              {name}
              {isEmpty && <Box sx={{ color: 'text.secondary' }}>empty</Box>}
            </MenuItem>
          ))}
        </Select>
      )}
      <Typography variant="caption" color="textSecondary" sx={{ ...ellipsis, flex: 1, ml: 0.5 }}>
        {shown.isPartial ? 'Reading…' : facts}
      </Typography>
      {document.isCompared && (
        <Stepper noun="difference" keys="F8" onStep={(step) => model.step(step, true)}>
          {plural(differences, 'difference')} shown
        </Stepper>
      )}
      {!view.data && !shown.isPartial && (
        <Find key={`${document.id} ${view.name}`} model={model} text={view.text} onClose={focusText} />
      )}
      <IconAction
        icon={Spline}
        label="Draw references as arcs"
        aria-pressed={showsReferences}
        sx={PRESSED}
        onClick={() => setShowsReferences(!showsReferences)}
      />
      <IconAction
        icon={Table2}
        label="Table of annotations"
        keys="Mod+J"
        aria-pressed={hasTable}
        sx={PRESSED}
        onClick={onToggleTable}
      />
    </PaneBar>
  );
}
