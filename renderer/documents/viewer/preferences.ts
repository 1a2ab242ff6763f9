// How the user wants types shown. It holds for every document, on every screen.
import type { TypeSummary } from '../../../host/contract/documents.ts';
import { save, saved, useSaved } from '../../shared/session.ts';

const KEY = 'documents.types';

/** An empty label stands for the type's name. */
export type Preferences = Partial<Record<string, { shown?: boolean; label?: string }>>;

export const preferences = () => saved<Preferences>(KEY, {});

export const usePreferences = () => useSaved<Preferences>(KEY, {})[0];

export function prefer(changes: [type: string, preference: Preferences[string]][]): void {
  const all = preferences();
  save(KEY, { ...all, ...Object.fromEntries(changes.map(([type, change]) => [type, { ...all[type], ...change }])) });
}

export const isShown = (type: TypeSummary, all: Preferences) => all[type.name]?.shown ?? !type.isNoisy;

export function labelFeature({ name, usualLabel, labelFeatures }: TypeSummary, all: Preferences): string | undefined {
  const label = all[name]?.label ?? usualLabel;
  return labelFeatures.find((feature) => feature === label);
}

export const useShowsReferences = () => useSaved('documents.showsReferences', true);
