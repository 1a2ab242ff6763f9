import { createContext, useContext, useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import type { Openable } from '../../host/contract/files.ts';
import type { Place } from '../../host/contract/index.ts';
import type { ParameterChange } from '../../host/contract/parameters.ts';
import { call } from './host.ts';
import { notifyError } from './notices.ts';
import { save, saved } from './session.ts';

export interface Span {
  begin: number;
  end: number;
}

export interface DocumentTarget {
  /** A folder of CAS files, or one file. */
  path: string;
  /** The file to show of that folder. */
  document?: string;
  typeSystem?: string;
  view?: string;
  /** The files to compare with. */
  gold?: string;
  /** Spans to highlight, and the position among them of the one to scroll to. */
  matches?: Span[];
  match?: number;
  /** Shows `path` as plain text, whatever it holds. `text` stands in for a file that is no longer there. */
  plain?: { encoding?: string; text?: string };
}

/** What each screen can be asked to show. */
export interface Targets {
  home: never;
  entities: never;
  pipeline: { file: string };
  run: { id: string };
  documents: DocumentTarget;
  try: { engine?: string; changes?: ParameterChange[]; text?: string };
  search: { index: string; query?: string };
  descriptors: Place & { file: string };
  services: never;
}

export type ScreenId = keyof Targets;

export const useNavigation = create<{ screen: ScreenId; targets: Partial<Targets> }>(() => ({
  screen: saved<ScreenId>('app.screen', 'home'),
  targets: {},
}));

export function navigate<Id extends ScreenId>(screen: Id, target?: Targets[Id]): void {
  useNavigation.setState(({ targets }) => ({ screen, targets: target ? { ...targets, [screen]: target } : targets }));
  save('app.screen', screen);
}

/** Hands each target that is sent to a screen to `show`, once. */
export function useTarget<Id extends ScreenId>(screen: Id, show: (target: Targets[Id]) => void): void {
  const target: Targets[Id] | undefined = useNavigation(({ targets }) => targets[screen]);
  const latest = useEffectEvent(show);
  useEffect(() => {
    if (!target) return;
    useNavigation.setState(({ targets }) => ({ targets: { ...targets, [screen]: undefined } }));
    latest(target);
  }, [screen, target]);
}

export const ScreenActive = createContext(true);

/** A screen stays mounted once it has been visited. This tells whether it is the one in view. */
export const useScreenActive = () => useContext(ScreenActive);

export function open({ kind, path }: Openable): void {
  if (kind === 'pipeline') navigate('pipeline', { file: path });
  else if (kind === 'descriptor') navigate('descriptors', { file: path });
  else if (kind === 'index') navigate('search', { index: path });
  else navigate('documents', { path });
}

/** Opens any file or folder on the screen that suits it. */
export function openPath(path: string): Promise<void> {
  return call('files.identify', { path }).then(open, notifyError);
}
