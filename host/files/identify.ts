import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { startOf } from '../../core/formats/read/pieces.ts';
import { fileError } from '../../core/io/files.ts';
import { MANIFEST } from '../../core/search/storage/manifest.ts';
import type { Openable } from '../contract/files.ts';

const HEAD_BYTES = 65_536;

/** The name of an XML file's first element. Dropping zero bytes reads UTF-16 well enough for that. */
function rootElement(file: string): string | undefined {
  const markup = startOf(file, HEAD_BYTES)
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/<!--.*?(-->|$)/gs, '');
  return /<(?:[\w.-]+:)?([A-Za-z][\w.-]*)/.exec(markup)?.[1];
}

function kindOf(path: string): Openable['kind'] {
  const found = statSync(path);
  if (found.isDirectory()) return existsSync(join(path, MANIFEST)) ? 'index' : 'documents';
  if (!found.isFile() || !/\.(xml|wsdd)$/i.test(path)) return 'documents';
  const root = rootElement(path);
  if (root === 'cpeDescription') return 'pipeline';
  return root === 'XMI' || root === 'CAS' ? 'documents' : 'descriptor';
}

export function identify(path: string): Openable {
  try {
    return { kind: kindOf(path), path };
  } catch (error) {
    throw fileError(error, path, 'opened');
  }
}
