import type { HostEvent, Reply } from './index.ts';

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
  call(channel: string, request: unknown): Promise<Reply>;
  listen(listener: (event: HostEvent) => void): void;
  choose(choice: Choice): Promise<string | undefined>;
  /** The path of a dropped `File`. */
  pathOf(file: Blob): string;
}
