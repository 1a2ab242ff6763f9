import type { Template } from '../../host/contract/descriptors.ts';
import { choosePath, isBundled } from '../shared/choose.ts';
import { baseName } from '../shared/format.ts';
import { call, problemOf } from '../shared/host.ts';
import { ask, notify } from '../shared/notices.ts';
import { rememberFile } from '../shared/session.ts';
import { freshTab, isUnsaved, removeTab, show, type Tab, tabOf, updateTab, useTabs } from './tabs.ts';

/** The tab's file after a save, which may be another than before. There is none if the user has cancelled. */
type Saved = string | undefined;

let last: Promise<unknown> = Promise.resolve();

/** A look at the disk or a second save, in the middle of a save, would take that save for another program's. */
function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = last.then(work);
  last = result.catch(() => undefined);
  return result;
}

/** Takes the file's content in place of the tab's. Undo brings the tab's back. */
export async function reload(file: string): Promise<void> {
  updateTab(file, { ...freshTab(await call('descriptors.read', { file })), file });
}

/** Follows an outside change where no work is lost by it, and otherwise marks the tab. */
export function lookAtDisk(file: string): Promise<void> {
  return inTurn(async () => {
    const stamp = await call('descriptors.stamp', { file });
    const isSame = stamp === tabOf(file)?.disk.stamp;
    const disk = stamp === null || isSame ? undefined : await call('descriptors.read', { file });
    const tab = tabOf(file);
    const outside = isSame ? undefined : disk ? 'changed' : 'deleted';
    if (!tab) return;
    if (disk && [tab.disk.text, disk.text].includes(tab.text)) updateTab(file, { ...freshTab(disk), file });
    else if (outside !== tab.outside) updateTab(file, { outside });
  });
}

async function write({ file, text, disk }: Tab, target: string, stamp?: string): Promise<string> {
  const moved = target === file ? text : await call('descriptors.move', { file, text, to: target });
  const written = await call('descriptors.save', { file: target, text: moved, format: disk.format, stamp });
  const typed = tabOf(file)?.text ?? text;
  if (written.file !== file && tabOf(written.file)) removeTab(written.file);
  // The file's text differs where a character had to be written as a reference.
  updateTab(file, { ...freshTab(written), text: typed === text ? written.text : typed });
  if (moved !== text) notify('Its imports and relative paths were changed, so that they lead to the same files.');
  return written.file;
}

async function resolveConflict(tab: Tab): Promise<Saved> {
  const answer = await ask({
    title: `${baseName(tab.file)} was changed by another program`,
    text: 'Saving would overwrite that change. You can also save your version under another name.',
    options: ['Overwrite', 'Save as…'],
  });
  if (answer === 'Overwrite') return write(tab, tab.file);
  return answer && writeElsewhere(tab);
}

async function writeChecked(tab: Tab): Promise<Saved> {
  try {
    return await write(tab, tab.file, tab.disk.stamp);
  } catch (error) {
    if (problemOf(error).code !== 'changed-outside') throw error;
    return resolveConflict(tab);
  }
}

/** Asks where a file is to go. The chooser confirms replacing a file, but does not know of its unsaved tab. */
async function chooseTarget(title: string, start: string, own?: string): Promise<string | undefined> {
  const file = await choosePath({ kind: 'save', title, start, extensions: ['xml'] });
  const other = file === own ? undefined : tabOf(file);
  if (!other || !isUnsaved(other)) return file;
  const text = 'It is open in another tab, whose changes would be lost.';
  return (await ask({ title: `Replace ${baseName(other.file)}?`, text, options: ['Replace'] })) && file;
}

async function writeElsewhere(tab: Tab): Promise<Saved> {
  const target = await chooseTarget('Save the descriptor as', tab.file, tab.file);
  if (target === tab.file) return writeChecked(tab);
  const path = target && (await write(tab, target));
  if (path) rememberFile({ kind: 'descriptor', path });
  return path;
}

const withTab = (work: (tab: Tab) => Promise<Saved>) => (file: string) =>
  inTurn(async () => {
    const tab = tabOf(file);
    return tab && work(tab);
  });

export const saveTab = withTab((tab) => (isBundled(tab.file) ? writeElsewhere(tab) : writeChecked(tab)));
export const saveTabAs = withTab(writeElsewhere);

export async function saveAll(): Promise<void> {
  for (const { file } of useTabs.getState().tabs.filter(isUnsaved)) await saveTab(file);
}

export async function closeTab(file: string): Promise<void> {
  const tab = tabOf(file);
  if (!tab || !isUnsaved(tab)) return removeTab(file);
  const text = 'Its changes are lost unless you save them.';
  const answer = await ask({ title: `Save ${baseName(file)}?`, text, options: ["Don't save", 'Save'] });
  const closed = answer === 'Save' ? await saveTab(file) : answer && file;
  if (closed) removeTab(closed);
}

export async function createFrom({ id, title }: Template): Promise<void> {
  const file = await chooseTarget(`New: ${title}`, `${id}.xml`);
  if (!file) return;
  const companions = await call('descriptors.create', { file, template: id });
  removeTab(file);
  await show({ file });
  if (companions.length > 0) notify(`Also created ${companions.join(', ')} beside it.`);
}
