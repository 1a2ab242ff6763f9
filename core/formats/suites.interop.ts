import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { shared } from '../../testing/shared.mjs';
import { loadCas, saveCas } from './index.ts';
import { judgedByUima2 } from './testing/oracle.ts';

const casesOf = (suite) => readdirSync(shared('uima', suite)).map((name) => shared('uima', suite, name));

describe("Apache UIMA's 82 test CASes", () => {
  it.each([
    ['xmi', 'xmi'],
    ['xcas', 'xmi'],
    ['xmi', 'xcas'],
    ['xmi', 'json xmi'],
  ])('are equal after %s to %s', async (start, steps) => {
    const out = folderWith();
    const rows = casesOf('cas-suite').map((folder, index) => {
      const original = join(folder, `data.${start}`);
      const result = steps.split(' ').reduce((input, format) => {
        const output = join(out, `${index}.${format}`);
        saveCas(loadCas(input), output);
        return output;
      }, original);
      return [join(folder, 'typesystem.xml'), original, result];
    });
    expect(await judgedByUima2(rows)).toBe('82 of 82 equal');
  });
});
