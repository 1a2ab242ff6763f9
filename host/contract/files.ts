/** A file or folder, and what the workbench takes it for. */
export interface Openable {
  kind: 'pipeline' | 'descriptor' | 'documents' | 'index';
  path: string;
}

export interface FolderListing {
  /** The folder and each one above it, from the root down. */
  trail: { name: string; path: string }[];
  path: string;
  /** The names in it, whatever their case and with numbers in their order. */
  folders: string[];
  files: string[];
}

export interface FilesChannels {
  /** Lists a folder. With `nearest`, a file or a missing path gives the closest folder above it. */
  'files.list': (request: { path: string; nearest?: boolean }) => FolderListing;
  /** Starting points for the chooser. */
  'files.places': () => { name: string; path: string }[];
  /** Makes a path absolute, against `base` or else the working folder, and says what is there. */
  'files.locate': (request: { path: string; base?: string }) => { path: string; found: 'file' | 'folder' | 'nothing' };
  /** Whether built-in components take a relative path for something that comes with Spanlight. */
  'files.isBundled': (request: { path: string }) => boolean;
  'files.createFolder': (request: { path: string }) => void;
  /** Tells by its content which screen opens a path. */
  'files.identify': (request: { path: string }) => Openable;
}
