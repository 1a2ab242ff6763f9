import { create } from 'zustand';
import type { DescriptorFile, Draft, Location } from '../../host/contract/descriptors.ts';
import type { Place } from '../../host/contract/index.ts';
import { call } from '../shared/host.ts';
import { notifyError } from '../shared/notices.ts';
import { rememberFile, save, saved } from '../shared/session.ts';

/** Unsaved text up to this length is back after a restart. */
const LONGEST_KEPT = 500_000;

export interface Tab {
  file: string;
  text: string;
  /** The file as it was last read or written. */
  disk: DescriptorFile;
  /** What another program has done to it since. */
  outside?: 'changed' | 'deleted';
}

export type Target = Location | (Place & { file: string });

interface State {
  tabs: Tab[];
  current?: string;
  /** Where the editor is to put the cursor and the focus. */
  target?: Target;
  isRestored: boolean;
}

export const useTabs = create<State>(() => ({ tabs: [], isRestored: false }));

export const isUnsaved = ({ text, disk, outside }: Tab) => text !== disk.text || outside === 'deleted';

export const tabOf = (file?: string) => useTabs.getState().tabs.find((tab) => tab.file === file);

export function draftOf({ file, text }: Pick<Tab, 'file' | 'text'>): Draft {
  return { file, text, related: useTabs.getState().tabs.flatMap((tab) => (tab.file === file ? [] : tab.file)) };
}

export function updateTab(file: string, change: Partial<Tab>): void {
  useTabs.setState(({ tabs, current }) => ({
    tabs: tabs.map((tab) => (tab.file === file ? { ...tab, ...change } : tab)),
    current: current === file ? (change.file ?? file) : current,
  }));
}

export const freshTab = (disk: DescriptorFile): Tab => ({ file: disk.file, text: disk.text, disk, outside: undefined });

export function removeTab(file: string): void {
  useTabs.setState(({ tabs, current }) => {
    const at = tabs.findIndex((tab) => tab.file === file);
    const rest = tabs.filter((tab) => tab.file !== file);
    return { tabs: rest, current: current === file ? (rest[at] ?? rest.at(-1))?.file : current };
  });
}

export function stepTab(step: number): void {
  const { tabs, current } = useTabs.getState();
  const next = tabs.at((tabs.findIndex(({ file }) => file === current) + step) % tabs.length);
  if (next) useTabs.setState({ current: next.file, target: { file: next.file } });
}

/** Opens a file, or goes to its tab. */
export async function show(target: Target): Promise<void> {
  await restored;
  const disk = tabOf(target.file)?.disk ?? (await call('descriptors.read', { file: target.file }));
  const { file } = disk;
  if (!tabOf(file)) {
    useTabs.setState(({ tabs }) => ({ tabs: [...tabs, freshTab(disk)] }));
    rememberFile({ kind: 'descriptor', path: file });
  }
  useTabs.setState({ current: file, target: { ...target, file } });
}

/** An unchanged tab is kept as its path alone, and read again. */
async function restore(): Promise<void> {
  const kept = saved<(Tab | string)[]>('descriptors.tabs', []);
  const read = (file: string) => call('descriptors.read', { file }).then(freshTab, () => []);
  const tabs = (await Promise.all(kept.map((each) => (typeof each === 'string' ? read(each) : each)))).flat();
  const current = (tabs.find(({ file }) => file === saved('descriptors.current', '')) ?? tabs.at(0))?.file;
  useTabs.setState({ tabs, current, isRestored: true });
  useTabs.subscribe((state, earlier) => {
    const keep = (tab: Tab) => (isUnsaved(tab) && tab.text.length <= LONGEST_KEPT ? tab : tab.file);
    if (state.tabs !== earlier.tabs) save('descriptors.tabs', state.tabs.map(keep));
    if (state.current !== earlier.current) save('descriptors.current', state.current);
  });
}

const restored = restore().catch(notifyError);
