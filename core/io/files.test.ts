import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { readBytes } from './files.ts';

it.runIf(process.platform === 'linux')('does not call a file missing whose name is in a legacy code page', () => {
  const folder = folderWith({});
  writeFileSync(Buffer.concat([Buffer.from(`${folder}/`), Buffer.from('café.txt', 'latin1')]), 'text');
  expect(() => readBytes(join(folder, readdirSync(folder)[0]))).toThrow(/its name is not in UTF-8/);
});
