import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { installedFile } from '../core/io/installation.ts';
import { execute, spanlight } from '../testing/cli.ts';
import { folderWith } from '../testing/files.ts';

function patched(text, diff) {
  const side = (other) => diff.replace(new RegExp(`^[${other}].*\n`, 'gm'), '').replace(/^./gm, '');
  expect(text).toContain(side('+'));
  return text.replace(side('+'), () => side('-'));
}

// A block with a file's name is saved or applied, an sh block is run, and any other is what follows the last output's first line.
it('can be followed step by step', async () => {
  const page = readFileSync(installedFile('docs/first-annotator.md'), 'utf8');
  let cwd = folderWith();
  let printed = '';
  async function run(line) {
    const [program, ...args] = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
    if (program === 'cd') cwd = join(cwd, args[0]);
    else {
      const result = await (program === 'node' ? execute(process.execPath, args, { cwd }) : spanlight(args, { cwd }));
      expect(result.code, `${line}\n${result.stdout}${result.stderr}`).toBe(0);
      printed = result.stdout;
    }
  }
  for (const [, language, name, body] of page.matchAll(/^```(\w+) ?(\S*)\n(.*?)^```/gms)) {
    const file = join(cwd, name);
    if (language === 'sh') for (const line of body.trim().split('\n')) await run(line);
    else if (!name) expect(printed.replace(/.*/, '').trim().split(/\s+/)).toEqual(body.trim().split(/\s+/));
    else {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, language === 'diff' ? patched(readFileSync(file, 'utf8'), body) : body);
    }
  }
  expect(printed).toContain('BILL-2019');
}, 120_000);
