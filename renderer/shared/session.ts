import { useCallback, useState } from 'react';
import { create } from 'zustand';
import type { RecentFile, Session } from '../../host/contract/app.ts';
import type { Openable } from '../../host/contract/files.ts';
import { call } from './host.ts';
import { notifyError } from './notices.ts';

const SAVE_DELAY_MS = 300;

/** Set before any screen's module is loaded. */
export let session: Omit<Session, 'saved' | 'recent'>;

const useStore = create<Record<string, unknown>>(() => ({}));
export const useRecentFiles = create<RecentFile[]>(() => []);

let unsent: Record<string, unknown> = {};
let timer: ReturnType<typeof setTimeout> | undefined;

/** Sends what `save` has been given without waiting any longer. */
export async function flushSaved(): Promise<void> {
  const changes = unsent;
  unsent = {};
  clearTimeout(timer);
  timer = undefined;
  if (Object.keys(changes).length > 0) await call('app.save', changes).catch(notifyError);
  document.documentElement.toggleAttribute('data-saving', timer !== undefined);
}

export async function startSession(): Promise<void> {
  const { saved, recent, ...rest } = await call('app.session');
  session = rest;
  useStore.setState(saved, true);
  useRecentFiles.setState(recent, true);
  // Electron may drop a call that is made any later than this.
  addEventListener('beforeunload', flushSaved);
  addEventListener('pagehide', flushSaved);
}

/** What `save` last kept under a key, in this launch or an earlier one. Keys are named `screen.thing`. */
export function saved<Value>(key: string, fallback: Value): Value {
  return (useStore.getState()[key] as Value | undefined) ?? fallback;
}

/** Keeps JSON data across restarts. `undefined` forgets the key. */
export function save(key: string, value: unknown): void {
  useStore.setState({ [key]: value });
  unsent[key] = value ?? null;
  document.documentElement.toggleAttribute('data-saving', true);
  timer ??= setTimeout(flushSaved, SAVE_DELAY_MS);
}

export function forgetSaved(screen: string): void {
  for (const key of Object.keys(useStore.getState())) if (key.startsWith(`${screen}.`)) save(key, undefined);
}

/** Like `useState`, but shared by all who use the key, and back after a restart. */
export function useSaved<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [fallback] = useState(initial);
  const value = useStore((all) => all[key] as Value | undefined) ?? fallback;
  return [value, useCallback((next) => save(key, next), [key])];
}

/** Puts a file at the top of the first screen's list. Call it once the file has opened. */
export function rememberFile(file: Openable): void {
  call('app.remember', file).then((recent) => useRecentFiles.setState(recent, true), notifyError);
}

export function forgetFile(path: string): void {
  call('app.forget', { path }).then((recent) => useRecentFiles.setState(recent, true), notifyError);
}
