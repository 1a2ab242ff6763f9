import type { Problem } from '../../core/errors.ts';

/** How a file's text is stored. */
export interface FileFormat {
  /** Set where the bytes tell the encoding. Otherwise the XML declaration does. */
  unicode?: { encoding: 'utf8' | 'utf16le' | 'utf16be' | 'utf32le' | 'utf32be'; marked: boolean };
  lineEnd: '\n' | '\r\n' | '\r';
}

export interface DescriptorFile {
  /** Its path with links followed, so that one file has one tab. */
  file: string;
  /** Its lines end in `\n`. Every offset here counts in such a text. */
  text: string;
  format: FileFormat;
  /** Changes whenever the file's bytes do. */
  stamp: string;
}

/** A descriptor as it stands in the editor. */
export interface Draft {
  file: string;
  text: string;
  /** The other open files. A descriptor that can import no types, such as an index specification, uses theirs. */
  related: string[];
}

export interface Range {
  begin: number;
  end: number;
}

export interface Location {
  file: string;
  offset: number;
}

export interface Checked {
  file: string;
  /** Such as "a type system". */
  kind?: string;
  /** The screen that can put it to use. */
  usedBy?: 'try' | 'pipeline';
  /** `range` is what to underline: for a problem in another file, the import that leads there. */
  problems: (Problem & { range?: Range })[];
  imports: Range[];
}

/** Plain text, never markup. */
export interface Help {
  title: string;
  paragraphs: string[];
}

export interface Proposal {
  kind: 'element' | 'attribute' | 'value' | 'type' | 'feature' | 'parameter' | 'file' | 'folder';
  label: string;
  detail?: string;
  description?: string;
  /** In Monaco's snippet syntax. */
  snippet: string;
  /** More can be proposed right where the snippet leaves the cursor. */
  continues?: boolean;
}

export interface TypeEntry {
  name: string;
  supertype?: string;
  description?: string;
  /** Absent for a type that UIMA builds in. */
  location?: Location;
  /** Those that it introduces. */
  features: { name: string; range: string; description?: string }[];
}

export interface Template {
  id: string;
  title: string;
  description: string;
}

export interface DescriptorsChannels {
  'descriptors.read': (request: { file: string }) => DescriptorFile;
  /** `null` where there is no file. */
  'descriptors.stamp': (request: { file: string }) => string | null;
  /** Fails with `changed-outside` if a file is there whose stamp is not `stamp`. Without a stamp, it replaces any. */
  'descriptors.save': (request: Omit<DescriptorFile, 'stamp'> & { stamp?: string }) => DescriptorFile;
  /** The text of a descriptor in `file`, with its relative paths made right for `to`. */
  'descriptors.move': (request: { file: string; text: string; to: string }) => string;
  'descriptors.check': (request: Draft) => Checked;
  'descriptors.complete': (request: Draft & { offset: number }) => Range & { proposals: Proposal[] };
  'descriptors.hover': (request: Draft & { offset: number }) => (Range & Help) | null;
  'descriptors.definition': (request: Draft & { offset: number }) => Location | null;
  /** Each type is followed by its subtypes. */
  'descriptors.types': (request: Draft) => TypeEntry[];
  'descriptors.templates': () => Template[];
  /** Writes a template, and beside it the files that it names. Gives those of them that it had to create. */
  'descriptors.create': (request: { file: string; template: string }) => string[];
}
