import { expect, it } from 'vitest';
import { installedFile } from '../../core/io/installation.ts';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';

it.each([
  [['analyze', 'docs'], 2, /^error: the engine is missing.*spanlight analyze default docs\n/],
  [['analyze', 'default'], 2, /missing required argument 'input'/],
  [['analyze', 'docs', 'default'], 2, /comes before the input: spanlight analyze default docs\n/],
  [['analyze', 'docs', 'Invoice.xml', '--out', 'o'], 2, /spanlight analyze Invoice.xml docs\n/],
  [['analyze', 'Invoice.ts', 'docs', '--out', 'o'], 1, /code, not a descriptor.*instead: Invoice.xml/s],
  [['analyze', 'word.pear', 'docs', '--out', 'o'], 1, /PEAR package.*<pearSpecifier/s],
  [['run', installedFile('descriptors/annotators/Default.xml')], 1, /a CPE is needed.*spanlight analyze .*Default/s],
])('says how to mend %j', async (args, code, words) => {
  const cwd = folderWith({ 'docs/a.txt': 'a', 'Invoice.ts': '', 'Invoice.xml': '', 'word.pear': 'PK\x03\x04' });
  expect(await spanlight(args, { cwd })).toMatchObject({ code, stderr: expect.stringMatching(words) });
});
