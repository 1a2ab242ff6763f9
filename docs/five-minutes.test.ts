import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { installedFile } from '../core/io/installation.ts';
import { spanlight } from '../testing/cli.ts';
import { folderWith } from '../testing/files.ts';

it("the tutorial's commands give what it says", { timeout: 120_000 }, async () => {
  const cwd = folderWith();
  cpSync(installedFile('assets/samples'), join(cwd, 'assets/samples'), { recursive: true });
  const page = readFileSync(installedFile('docs/five-minutes.md'), 'utf8');
  const printed = [];
  for (const [, line] of page.matchAll(/^npx spanlight (.*)$/gm)) {
    const words = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
    const { code, stdout, stderr } = await spanlight(words, { cwd });
    expect(code, stderr).toBe(0);
    printed.push(stdout);
  }
  expect(printed).toEqual(
    [/36 documents processed/, /Barnaby Bush/, /^5 documents|\n5 documents/, /Arrieta/, /£840,000/].map((each) =>
      expect.stringMatching(each),
    ),
  );
  expect(printed[2]).not.toContain('pruning-roses');
});
