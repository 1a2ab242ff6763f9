import type { HostEvent } from './index.ts';

export interface Choice {
  /** `any` takes a file or a folder; a native dialog that cannot offer both offers files. */
  kind: 'file' | 'folder' | 'any' | 'save';
  title: string;
  /** Where to start. For `save`, it ends in the suggested name. */
  start?: string;
  /** Without their dots. */
  extensions?: string[];
}

/** What Electron's preload script puts on `window.spanlight`. A browser has none. */
export interface Desktop {
  /** The request and the reply are in the form of `wire.ts`. */
  call(channel: string, request: Uint8Array): Promise<Uint8Array>;
  listen(listener: (event: HostEvent) => void): void;
  choose(choice: Choice): Promise<string | undefined>;
  /** The path of a dropped `File`. It is empty for one that is not on a disk. */
  pathOf(file: Blob): string;
}
