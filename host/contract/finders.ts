import type { ComponentDescriptor, CpeDescriptor } from '../../core/descriptors/model.ts';
import type { Problem } from '../../core/errors.ts';
import type { OpenDocument } from './documents.ts';

/** A dictionary or a set of regular expressions with its own type, as the user fills it in. */
export interface Finder {
  kind: 'dictionary' | 'regex';
  /** One without a namespace is put in `custom`. */
  type: string;
  /** The entries or the patterns, one on each line. */
  lines: string;
  /** Holds a dictionary's entries in place of `lines`. */
  file: string;
  encoding: string;
  hasHeader: boolean;
  termColumn: string;
  ignoreCase: boolean;
  wholeWords: boolean;
  /** The short name of each feature's range, where it is not String. Groups and columns give the features. */
  ranges: Record<string, string>;
}

export interface FinderPreview {
  /** Declares the type and its features. */
  descriptor: ComponentDescriptor;
  features: string[];
  columns: string[];
  /** The one of them whose cells are looked for. */
  termColumn: string;
  /** Why the annotator could not start. */
  problem?: Problem;
  warnings: string[];
  document: OpenDocument;
}

export interface FindersChannels {
  /** Only built-in code runs. It is ended if it takes too long. */
  'finders.preview': (request: { finder: Finder; text: string }) => FinderPreview;
  /** A pipeline's processor as a form, if the form can hold all that its descriptor says. */
  'finders.read': (request: { cpe: CpeDescriptor; step: number }) => Finder | null;
}
