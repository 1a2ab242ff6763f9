// uimaFIT components declare no types in their descriptors. Their jars list them in META-INF/org.apache.uima.fit/.
import { pathToFileURL } from 'node:url';
import { decodeText } from '../io/decode.ts';
import { type Root, rootsOf } from './class-path.ts';
import { readSmallFile } from './load.ts';
import type { ComponentMetadata, Import } from './model.ts';

const WILDCARDS: Record<string, string> = { '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };

/** The files that a line such as `classpath*:desc/type/*.xml` stands for. */
function filesMatching(line: string, roots: Root[]): string[] {
  const pattern = line.replace(/^classpath\*?:\/*/, '');
  const wildcard = pattern.search(/[*?]/);
  if (wildcard < 0) return roots.filter((root) => root.has(pattern)).map((root) => root.fileOf(pattern));
  const folder = pattern.slice(0, pattern.lastIndexOf('/', wildcard) + 1);
  const source = pattern.replace(/\*\*\/?|[^\w/]/g, (part) => WILDCARDS[part] ?? `\\${part}`);
  const matches = new RegExp(`^${source}$`);
  return roots.flatMap((root) =>
    root
      .namesUnder(folder)
      .filter((name) => name.endsWith('.xml') && matches.test(name))
      .map((name) => root.fileOf(name)),
  );
}

function listedIn(list: string, roots: Root[]): { imports: Import[] } {
  const name = `META-INF/org.apache.uima.fit/${list}`;
  const lists = roots.filter((root) => root.has(name)).map((root) => root.fileOf(name));
  const lines = lists.flatMap((file) => decodeText(readSmallFile(file), { file }).match(/\S.*\S/g) ?? []);
  const files = new Set([...new Set(lines)].flatMap((line) => filesMatching(line, roots)));
  return { imports: [...files].map((file) => ({ location: pathToFileURL(file).href })) };
}

/** Imports of the types, type priorities and indexes that uimaFIT would find on a path. */
export function detectedDeclarations(path: string[]): ComponentMetadata {
  const roots = [...rootsOf(path)];
  return {
    typeSystem: listedIn('types.txt', roots),
    typePriorities: listedIn('typepriorities.txt', roots),
    indexCollection: listedIn('fsindexes.txt', roots),
  };
}
