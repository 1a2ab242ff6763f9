import { create } from 'zustand';
import type { Finder } from '../../host/contract/finders.ts';
import type { CpeProcessor } from '../../host/contract/pipeline.ts';

export interface Editing {
  finder: Finder;
  /** What the button that ends the editing says. */
  verb: string;
  apply(processor: CpeProcessor): void;
}

export const useEditing = create<{ editing?: Editing }>(() => ({}));

export const editFinder = (editing?: Editing) => useEditing.setState({ editing });

export function blankFinder(kind: Finder['kind']): Finder {
  const empty = { type: '', lines: '', file: '', encoding: '', termColumn: '', ranges: {} };
  return { kind, ...empty, hasHeader: false, ignoreCase: kind === 'dictionary', wholeWords: true };
}
