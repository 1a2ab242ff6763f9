import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { spanlight } from '../../../testing/cli.ts';
import { folderWith } from '../../../testing/files.ts';
import { mailCorpus } from '../../../testing/shared.mjs';
import { loadCas } from '../../formats/index.ts';
import { judgedByUima2 } from '../../formats/testing/oracle.ts';
import { own } from '../testing/harness.ts';
import { readFolder } from '../testing/reading.ts';

it('analyses all mails as published, garbles none, and gives files that Apache UIMA reads', async () => {
  const [raw, clean, out] = [mailCorpus('raw'), mailCorpus('clean'), folderWith()];
  const { code, stdout } = await spanlight(['analyze', own('annotators/EmailAddresses'), raw, '--out', out, '--json']);
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { processed: 3900, failed: 0 }]);

  // The clean form is Python's reading, with a space for each control character.
  const names = readdirSync(raw);
  const resultOf = (name) => join(out, `${name}.xmi`);
  const textOf = (name) => loadCas(resultOf(name)).documentText.replace(/[^\P{Cc}\t\n\r\x7f-\x9f]/gu, ' ');
  expect(names.filter((name) => textOf(name) !== readFileSync(join(clean, name), 'utf8'))).toEqual([]);

  const rows = names.map((name) => [join(out, 'typesystem.xml'), resultOf(name), resultOf(name)]);
  expect(await judgedByUima2(rows)).toBe('3900 of 3900 equal');
});

it('takes every one of those mails apart', async () => {
  const mails = Object.entries((await readFolder(mailCorpus('raw'), { Format: 'eml' })).documents);
  const isWhole = ({ text, fields }) => text && fields.some((field) => field.startsWith('from: '));
  expect([mails.length, mails.filter(([, mail]) => !isWhole(mail))]).toEqual([3900, []]);
});
