import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedFile } from '../../io/installation.ts';

export type Sources = [name: string, text: string][];

/** The other side's source files. They are used from a copy, so that neither compiler writes to the installation. */
export function sourcesOf(language: 'java' | 'python'): Sources {
  const folder = installedFile('bridges', language);
  const names = readdirSync(folder).filter((name) => /\.(java|py)$/.test(name));
  return names.sort().map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
}

export function copySources(sources: Sources, folder: string): void {
  for (const [name, text] of sources) writeFileSync(join(folder, name), text);
}
