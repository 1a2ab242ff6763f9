import { useMemo, useState } from 'react';
import type { Choice } from '../../host/contract/desktop.ts';
import type { FolderListing } from '../../host/contract/files.ts';
import type { Problem } from '../../host/contract/index.ts';
import { baseName, folderOf } from '../shared/format.ts';
import { call, problemOf, useAnswer } from '../shared/host.ts';
import { ask } from '../shared/notices.ts';

export type Choosing = Choice & { start: string; answer(path?: string): void };

export interface Entry {
  name: string;
  isFolder: boolean;
}

/** Hidden names are listed only once a dot has been typed before them. */
function entriesOf({ folders, files }: FolderListing, filter: string, extensions?: string[]): Entry[] {
  const wanted = filter.toLowerCase();
  const fits = (name: string) =>
    name.startsWith('.') ? wanted !== '' && name.toLowerCase().startsWith(wanted) : name.toLowerCase().includes(wanted);
  const hasEnding = (name: string) => extensions?.some((ending) => name.toLowerCase().endsWith(`.${ending}`)) ?? true;
  return [
    ...folders.filter(fits).map((name) => ({ name, isFolder: true })),
    ...files.filter((name) => fits(name) && hasEnding(name)).map((name) => ({ name, isFolder: false })),
  ];
}

function mayReplace(path: string): Promise<unknown> {
  return ask({
    title: `Replace ${baseName(path)}?`,
    text: 'A file of that name is there already.',
    options: ['Replace'],
  });
}

/** The state of the file chooser: the folder in view, what is typed, and what becomes of it. */
export function useChoosing({ kind, start, extensions, answer }: Choosing) {
  const [folder, setFolder] = useState({ path: start, nearest: true });
  const [name, setName] = useState(kind === 'save' && !/[\\/]$/.test(start) ? baseName(start) : '');
  // What was typed narrows the list, and stays doing so while the arrow keys put names into the field.
  const [filter, setFilter] = useState('');
  const [refusal, setRefusal] = useState<Problem>();
  const listing = useAnswer('files.list', folder);
  const locate = (path: string) => call('files.locate', { path, base: listing.value?.path });
  const fail = (error: unknown) => setRefusal(problemOf(error));

  function enter(path: string, keepName = kind === 'save') {
    setFolder({ path, nearest: false });
    setRefusal(undefined);
    setFilter('');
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

  function type(typed: string) {
    setName(typed);
    setRefusal(undefined);
    setFilter(kind === 'save' || /[\\/]|^~|^\.\.?$/.test(typed) ? '' : typed.trim());
  }

  const entries = useMemo(
    () => (listing.value ? entriesOf(listing.value, filter, extensions) : []),
    [listing.value, filter, extensions],
  );

  return {
    listing: listing.value,
    entries,
    filter,
    name,
    setName,
    type,
    enter,
    problem: refusal ?? listing.problem,
    submit: (typed: string) => submit(typed).catch(fail),
    createFolder: () => createFolder().catch(fail),
  };
}
