import { alpha, Box, Stack, type Theme } from '@mui/material';
import { History, Search } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, type Ref, useId, useImperativeHandle, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { QueryProblem } from '../../host/contract/search.ts';
import { useCommand } from '../shared/commands.ts';
import { useAnswer } from '../shared/host.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { stepSelection } from '../shared/PickList.tsx';
import { useSaved } from '../shared/session.ts';
import { QUERY_FONT, QueryText } from './QueryText.tsx';
import { type Suggestion, Suggestions } from './Suggestions.tsx';

export interface QueryBoxHandle {
  /** Replaces the text, and offers completions at the cursor. */
  edit(query: string, cursor: number): void;
}

interface Props {
  index: string;
  value: string;
  problems: QueryProblem[];
  /** The id of the text that explains the problems. */
  describedBy: string;
  onChange(query: string): void;
  onSubmit(query: string): void;
  ref: Ref<QueryBoxHandle>;
  /** Buttons at the end of the box. */
  children: ReactNode;
}

type Popup = { kind: 'completions'; cursor: number } | { kind: 'history' };

const FRAME = ({ palette }: Theme) => ({
  flex: 1,
  minWidth: 0,
  position: 'relative',
  alignItems: 'flex-start',
  pl: 1.5,
  pr: 0.5,
  border: `1px solid ${alpha(palette.text.primary, 0.24)}`,
  borderRadius: '8px',
  '& > svg': { mt: '11px', mr: 1.25, color: 'text.secondary' },
  '& > button': { mt: '5px' },
  '&:has(textarea:focus)': { borderColor: 'primary.main', boxShadow: `0 0 0 3px ${alpha(palette.primary.main, 0.18)}` },
});

// The field's own text is invisible, and lies exactly over a coloured copy that also gives it its height.
const LAYERS = {
  flex: 1,
  minWidth: 0,
  display: 'grid',
  gridTemplateColumns: 'minmax(0, 1fr)',
  maxHeight: 150,
  overflowY: 'auto',
  '& > *': { ...QUERY_FONT, gridArea: '1 / 1', fontSize: 13.5, lineHeight: '22px', p: '8px 0', m: 0 },
  '& > div': { whiteSpace: 'pre-wrap', overflowWrap: 'break-word' },
  '& > textarea': {
    ...{ border: 0, outline: 0, resize: 'none', overflow: 'hidden', background: 'none', color: 'transparent' },
    caretColor: ({ palette }: Theme) => palette.text.primary,
    '&::placeholder': { color: 'text.secondary', fontFamily: ({ typography }: Theme) => typography.fontFamily },
    '&::selection': { bgcolor: ({ palette }: Theme) => alpha(palette.primary.main, 0.25) },
  },
};

function useSuggestions(index: string, query: string, popup?: Popup): Suggestion[] {
  const [history] = useSaved<string[]>('search.history', []);
  const request = popup?.kind === 'completions' && query ? { index, query, cursor: popup.cursor } : null;
  const { value } = useAnswer('search.complete', request);
  if (popup?.kind === 'history') return history.map((each) => ({ kind: 'history', label: each, query: each }));
  return value?.items.map((item) => ({ ...item, isStale: value.query !== query })) ?? [];
}

export function QueryBox({ index, value, problems, describedBy, onChange, onSubmit, ref, children }: Props) {
  const id = useId();
  const field = useRef<HTMLTextAreaElement>(null);
  const [popup, setPopup] = useState<Popup>();
  const [selected, setSelected] = useState(-1);
  const suggestions = useSuggestions(index, value, popup);
  const isOpen = suggestions.length > 0 || popup?.kind === 'history';

  function show(next?: Popup) {
    setPopup(next);
    setSelected(-1);
  }

  function edit(query: string, cursor: number) {
    flushSync(() => onChange(query));
    field.current?.focus();
    field.current?.setSelectionRange(cursor, cursor);
    show({ kind: 'completions', cursor });
  }

  function submit(query: string) {
    show();
    onSubmit(query);
  }

  function pick({ query, cursor, goesOn, isStale }: Suggestion) {
    if (isStale) return;
    if (cursor === undefined) return submit(query);
    edit(query, cursor);
    if (!goesOn) show();
  }

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>) {
    if (event.nativeEvent.isComposing) return;
    const { key, shiftKey, ctrlKey, currentTarget } = event;
    const next = stepSelection(event, selected, suggestions.length);
    if (next !== undefined) return setSelected(next);
    if (/^(Escape|ArrowLeft|ArrowRight|Home|End)$/.test(key)) return show();
    const completes = key === 'Tab' && !shiftKey && popup?.kind === 'completions';
    const chosen = suggestions[completes ? Math.max(selected, 0) : selected];
    if (chosen && (completes || key === 'Enter')) pick(chosen);
    else if (key === 'Enter') submit(value);
    else if (key === ' ' && ctrlKey) show({ kind: 'completions', cursor: currentTarget.selectionEnd });
    else if (key === 'ArrowDown' && currentTarget.selectionEnd === value.length) show({ kind: 'history' });
    else return;
    event.preventDefault();
  }

  function showHistory() {
    field.current?.focus();
    show(popup?.kind === 'history' ? undefined : { kind: 'history' });
  }

  useImperativeHandle(ref, () => ({ edit }));
  useCommand({ id: 'search-focus', title: 'Go to the query box', keys: 'Mod+F' }, () => field.current?.select());
  useCommand({ id: 'search-history', title: 'Show earlier queries' }, showHistory);

  return (
    <Stack direction="row" sx={FRAME}>
      <Search />
      <Box sx={LAYERS}>
        <div aria-hidden>
          <QueryText query={value} problems={problems} />
          {'\u200b'}
        </div>
        <textarea
          ref={field}
          // biome-ignore lint/a11y/noAutofocus: typing a query is all that this screen is opened for
          autoFocus
          role="combobox"
          aria-label="Query"
          aria-autocomplete="list"
          aria-expanded={suggestions.length > 0}
          aria-controls={suggestions.length > 0 ? id : undefined}
          aria-activedescendant={selected in suggestions ? `${id}-${selected}` : undefined}
          aria-invalid={problems.length > 0}
          aria-describedby={describedBy}
          rows={1}
          spellCheck={false}
          autoCapitalize="off"
          placeholder="Type words, or < for a tag"
          value={value}
          onChange={({ target }) => {
            onChange(target.value.replaceAll('\n', ' '));
            show({ kind: 'completions', cursor: target.selectionEnd });
          }}
          onKeyDown={onKeyDown}
          onClick={() => show()}
          onBlur={() => show()}
        />
      </Box>
      <IconAction
        icon={History}
        label="History"
        onMouseDown={(event) => event.preventDefault()}
        onClick={showHistory}
      />
      {children}
      {isOpen && (
        <Suggestions
          id={id}
          items={suggestions}
          selected={selected}
          isHistory={popup?.kind === 'history'}
          onPick={pick}
        />
      )}
    </Stack>
  );
}
