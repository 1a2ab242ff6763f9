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
import { File, Folder, FolderOpen, FolderPlus } from 'lucide-react';
import { useState } from 'react';
import type { Choice } from '../../host/contract/desktop.ts';
import type { FolderEntry } from '../../host/contract/files.ts';
import type { Problem } from '../../host/contract/index.ts';
import { useChooser } from '../shared/choose.ts';
import { baseName, folderOf, plural } from '../shared/format.ts';
import { call, problemOf, useAnswer } from '../shared/host.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { EmptyState } from '../shared/layout.tsx';
import { ask } from '../shared/notices.ts';
import { PickList } from '../shared/PickList.tsx';
import { ProblemView } from '../shared/ProblemView.tsx';

type Props = Choice & { start: string; answer(path?: string): void };

const VERBS = { file: 'Open', any: 'Open', folder: 'Choose', save: 'Save' };

function isOffered({ name, isFolder }: FolderEntry, { kind, extensions }: Choice): boolean {
  if (name.startsWith('.')) return false;
  if (isFolder || kind === 'folder') return isFolder;
  return extensions?.some((extension) => name.toLowerCase().endsWith(`.${extension}`)) ?? true;
}

function mayReplace(path: string): Promise<unknown> {
  return ask({
    title: `Replace ${baseName(path)}?`,
    text: 'A file of that name is there already.',
    options: ['Replace'],
  });
}

function useChoosing({ kind, start, extensions, answer }: Props) {
  const [folder, setFolder] = useState({ path: start, nearest: true });
  const [name, setName] = useState(kind === 'save' && !/[\\/]$/.test(start) ? baseName(start) : '');
  const [refusal, setRefusal] = useState<Problem>();
  const listing = useAnswer('files.list', folder);
  const locate = (path: string) => call('files.locate', { path, base: listing.value?.path });
  const fail = (error: unknown) => setRefusal(problemOf(error));

  function enter(path: string, keepName = kind === 'save') {
    setFolder({ path, nearest: false });
    setRefusal(undefined);
    if (!keepName) setName('');
  }

  async function submit(typed: string) {
    const { path, found } = await locate(typed.trim());
    if (found === 'folder') return kind === 'folder' || kind === 'any' ? answer(path) : enter(path, typed === '');
    if (kind === 'save') {
      const file =
        extensions && !baseName(path).includes('.') ? await locate(`${path}.${extensions[0]}`) : { path, found };
      if ((await locate(folderOf(path))).found !== 'folder') return refuse(folderOf(path), 'there is no such folder.');
      return file.found === 'nothing' || (await mayReplace(file.path)) ? answer(file.path) : undefined;
    }
    if (found === 'nothing') return refuse(path, 'there is no such file or folder.');
    return kind === 'folder' ? refuse(path, 'this is a file, not a folder.') : answer(path);
  }

  function refuse(file: string, message: string) {
    setRefusal({ severity: 'error', code: 'bad-choice', message, place: { file } });
  }

  async function createFolder() {
    const { path } = await locate(name.trim());
    await call('files.createFolder', { path });
    enter(path, false);
  }

  return {
    listing,
    name,
    setName,
    enter,
    problem: refusal ?? listing.problem,
    submit: (typed: string) => submit(typed).catch(fail),
    createFolder: () => createFolder().catch(fail),
  };
}

function Places({ onEnter }: { onEnter(path: string): void }) {
  return (
    <Box
      sx={{ width: 180, flexShrink: 0, p: 0.75, bgcolor: 'background.default', borderRight: 1, borderColor: 'divider' }}
    >
      {useAnswer('files.places', undefined).value?.map(({ name, path }) => (
        <ListItemButton key={name} title={path} onClick={() => onEnter(path)}>
          {name}
        </ListItemButton>
      ))}
    </Box>
  );
}

function Chooser(props: Props) {
  const { kind, title, answer } = props;
  const { listing, name, setName, enter, problem, submit, createFolder } = useChoosing(props);
  const [selectedPath, setSelectedPath] = useState<string>();
  const entries = listing.value?.entries.filter((entry) => isOffered(entry, props)) ?? [];
  const files = listing.value?.entries.filter(({ isFolder }) => !isFolder).length ?? 0;

  function select({ name, path, isFolder }: FolderEntry) {
    setSelectedPath(path);
    if (!isFolder || kind !== 'save') setName(name);
  }

  return (
    <Dialog open fullWidth maxWidth="md" onClose={() => answer()}>
      <DialogTitle>{title}</DialogTitle>
      <Stack direction="row" sx={{ height: 400, minHeight: 0, borderTop: 1, borderColor: 'divider' }}>
        <Places onEnter={enter} />
        <Stack sx={{ flex: 1, minWidth: 0 }}>
          <Breadcrumbs
            aria-label="Current folder"
            separator="›"
            maxItems={7}
            itemsAfterCollapse={5}
            sx={{ px: 2, py: 1, minHeight: 37, borderBottom: 1, borderColor: 'divider' }}
          >
            {listing.value?.trail.map((step) => (
              <Link
                key={step.path}
                component="button"
                color={step.path === listing.value?.path ? 'textPrimary' : 'inherit'}
                onClick={() => enter(step.path)}
              >
                {step.name}
              </Link>
            ))}
          </Breadcrumbs>
          {entries.length > 0 && (
            <PickList
              key={listing.value?.path}
              label="Files and folders"
              items={entries}
              rowHeight={28}
              selected={entries.findIndex(({ path }) => path === selectedPath)}
              onSelect={(index) => select(entries[index])}
              onPick={({ path, isFolder }) => (isFolder ? enter(path) : submit(path))}
            >
              {({ name, isFolder }) => (
                <>
                  <Box
                    component={isFolder ? Folder : File}
                    sx={{ color: isFolder ? 'primary.main' : 'text.secondary' }}
                  />
                  <Typography noWrap>{name}</Typography>
                </>
              )}
            </PickList>
          )}
          {entries.length === 0 && listing.value && (
            <EmptyState
              icon={FolderOpen}
              title={kind === 'folder' ? `This folder holds ${plural(files, 'file')}` : 'No matching files in here'}
            />
          )}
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
          onChange={(event) => setName(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            // Otherwise the key goes on to press the button that gets the focus back.
            event.preventDefault();
            submit(name);
          }}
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
