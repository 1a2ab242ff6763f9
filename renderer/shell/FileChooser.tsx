import {
  Box,
  Breadcrumbs,
  Button,
  Dialog,
  DialogActions,
  DialogTitle,
  Link,
  ListItemButton,
  Stack,
  TextField,
  Typography,
} from '@mui/material';
import { ArrowUp, File, Folder, FolderOpen, FolderPlus, HardDrive, House } from 'lucide-react';
import { type KeyboardEvent, useMemo, useRef, useState } from 'react';
import type { FolderListing } from '../../host/contract/files.ts';
import { useChooser } from '../shared/choose.ts';
import { joinPath, plural } from '../shared/format.ts';
import { useAnswer } from '../shared/host.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { EmptyState } from '../shared/layout.tsx';
import { PickList, stepSelection } from '../shared/PickList.tsx';
import { ProblemView } from '../shared/ProblemView.tsx';
import { session } from '../shared/session.ts';
import { type Choosing, type Entry, useChoosing } from './useChoosing.ts';

const VERBS = { file: 'Open', any: 'Open', folder: 'Choose', save: 'Save' };

const iconOf = (path: string) => (path === session.homeFolder ? House : /[\\/]$/.test(path) ? HardDrive : Folder);

function Places({ current, onEnter }: { current?: string; onEnter(path: string): void }) {
  const places = useAnswer('files.places', undefined).value ?? [];
  const here = places.find(({ path }) => path === current);
  return (
    <Box
      sx={{ width: 200, flexShrink: 0, p: 0.75, bgcolor: 'background.default', borderRight: 1, borderColor: 'divider' }}
    >
      {places.map((place) => (
        <ListItemButton
          key={place.name}
          title={place.path}
          selected={place === here}
          onClick={() => onEnter(place.path)}
        >
          <Box component={iconOf(place.path)} sx={{ color: 'text.secondary' }} />
          {place.name}
        </ListItemButton>
      ))}
    </Box>
  );
}

function Trail({ listing, count, onEnter }: { listing?: FolderListing; count: number; onEnter(path: string): void }) {
  const above = listing?.trail.at(-2);
  return (
    <Stack
      direction="row"
      sx={{ alignItems: 'center', gap: 1, minHeight: 37, pl: 1.25, pr: 2, borderBottom: 1, borderColor: 'divider' }}
    >
      <IconAction
        icon={ArrowUp}
        label="Up one folder"
        keys="Alt+ArrowUp"
        disabled={!above}
        onClick={() => above && onEnter(above.path)}
      />
      <Breadcrumbs aria-label="Current folder" separator="›" maxItems={6} itemsAfterCollapse={4} sx={{ flex: 1 }}>
        {listing?.trail.map(({ name, path }) => (
          <Link
            key={path}
            component="button"
            color={path === listing.path ? 'textPrimary' : 'inherit'}
            onClick={() => onEnter(path)}
          >
            {name}
          </Link>
        ))}
      </Breadcrumbs>
      <Typography variant="caption" color="textSecondary" sx={{ flexShrink: 0 }}>
        {listing && plural(count, 'item')}
      </Typography>
    </Stack>
  );
}

/** Where a folder is wanted, files only show what it holds. */
function EntryRow({ name, isFolder, isOffered }: Entry & { isOffered: boolean }) {
  return (
    <>
      <Box
        component={isFolder ? Folder : File}
        sx={{ color: isFolder ? 'primary.main' : isOffered ? 'text.secondary' : 'text.disabled' }}
      />
      <Typography noWrap color={isOffered ? undefined : 'textSecondary'}>
        {name}
      </Typography>
    </>
  );
}

function nothingListed(filter: string, { extensions }: Choosing): string {
  if (filter) return 'No name here contains that';
  return extensions ? `No ${extensions.map((ending) => `.${ending}`).join(' or ')} files here` : 'This folder is empty';
}

function Chooser(props: Choosing) {
  const { kind, title, answer } = props;
  const { listing, entries, filter, name, setName, type, problem, submit, createFolder, ...moves } = useChoosing(props);
  const field = useRef<HTMLInputElement>(null);
  const [chosen, setChosen] = useState<Entry>();
  const selected = useMemo(() => (chosen ? entries.indexOf(chosen) : -1), [entries, chosen]);
  const isOffered = ({ isFolder }: Entry) => isFolder || kind !== 'folder';

  function enter(path: string) {
    moves.enter(path);
    // The list is about to go, and would take the focus with it.
    field.current?.focus();
  }

  function select(entry: Entry) {
    setChosen(entry);
    if (!isOffered(entry)) setName('');
    else if (!entry.isFolder || kind !== 'save') setName(entry.name);
  }

  function pick(entry: Entry) {
    const path = joinPath(listing?.path ?? '', entry.name);
    if (entry.isFolder) enter(path);
    else if (isOffered(entry)) submit(path);
  }

  function onDialogKey({ altKey, key }: KeyboardEvent) {
    const above = listing?.trail.at(-2);
    if (altKey && key === 'ArrowUp' && above) enter(above.path);
  }

  function onFieldKey(event: KeyboardEvent) {
    const next = event.altKey ? undefined : stepSelection(event, selected, entries.length);
    if (next !== undefined) select(entries[next]);
    if (event.key !== 'Enter') return;
    // Otherwise the key goes on to press the button that gets the focus back.
    event.preventDefault();
    submit(name);
  }

  return (
    <Dialog open fullWidth maxWidth="md" onClose={() => answer()} onKeyDown={onDialogKey}>
      <DialogTitle>{title}</DialogTitle>
      <Stack direction="row" sx={{ height: 'max(400px, 52vh)', minHeight: 0, borderTop: 1, borderColor: 'divider' }}>
        <Places current={listing?.path} onEnter={enter} />
        <Stack sx={{ flex: 1, minWidth: 0 }}>
          <Trail listing={listing} count={entries.length} onEnter={enter} />
          {entries.length > 0 && (
            <PickList
              key={listing?.path}
              label="Files and folders"
              items={entries}
              rowHeight={28}
              selected={selected}
              onSelect={(index) => select(entries[index])}
              onPick={pick}
            >
              {(entry) => <EntryRow {...entry} isOffered={isOffered(entry)} />}
            </PickList>
          )}
          {entries.length === 0 && listing && <EmptyState icon={FolderOpen} title={nothingListed(filter, props)} />}
          {problem && <ProblemView problem={problem} sx={{ m: 1.5 }} />}
        </Stack>
      </Stack>
      <DialogActions>
        <TextField
          autoFocus
          fullWidth
          onFocus={({ target }) => target.setSelectionRange(0, target.value.replace(/\.\w+$/, '').length)}
          placeholder="Type a name, or paste a path"
          value={name}
          onChange={(event) => type(event.target.value)}
          onKeyDown={onFieldKey}
          inputRef={field}
          slotProps={{ htmlInput: { 'aria-label': 'Name or path', spellCheck: false } }}
        />
        {(kind === 'folder' || kind === 'save') && (
          <IconAction
            icon={FolderPlus}
            label="Create a folder of this name"
            disabled={!name.trim()}
            onClick={createFolder}
          />
        )}
        <Button variant="outlined" onClick={() => answer()}>
          Cancel
        </Button>
        <Button
          variant="contained"
          disabled={!name.trim() && (kind === 'file' || kind === 'save')}
          onClick={() => submit(name)}
        >
          {VERBS[kind]}
        </Button>
      </DialogActions>
    </Dialog>
  );
}

/** The browser's stand-in for a native file dialog: the files are the host's, which may be another machine. */
export function FileChooser() {
  const { open } = useChooser();
  return open && <Chooser {...open} />;
}
