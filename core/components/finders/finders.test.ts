import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { createEngine } from '../../create.ts';
import { analyze, described, engineOf, own, textsOf } from '../testing/harness.ts';
import { PhraseTable } from './phrase-table.ts';

describe('the dictionary annotator', () => {
  const matches = async (Entries, text, others = {}) =>
    textsOf(await analyze(await engineOf('annotators/Dictionary', { Entries, ...others }), text), 'Term');

  it.each([
    [
      'the longest entry',
      ['New', 'New York', 'New York City', 'York'],
      'New York Cit, New York City',
      ['New York', 'New York City'],
    ],
    ['whole words', ['cat', 'C++'], "cats scat cat's C++, cat\u0301", ['cat', 'C++']],
    [
      'any case and normal form',
      ['Straße', 'café', 'ΟΔΟΣ', 'file'],
      '😀 STRASSE cafe\u0301 οδος ﬁle',
      ['STRASSE', 'cafe\u0301', 'οδος', 'ﬁle'],
    ],
    ['any spacing and apostrophe', ["King's  Cross"], 'King’s\r\n Cross', ['King’s\r\n Cross']],
    ['words of a script without spaces', ['北京'], '我爱北京天安门', ['北京']],
  ])('finds %s', async (_, entries, text, expected) => expect(await matches(entries, text)).toEqual(expected));

  it('can heed case, and can match inside words', async () => {
    expect(await matches(['US'], 'us US', { IgnoreCase: false })).toEqual(['US']);
    expect(await matches(['cat'], 'sCats', { WholeWords: false })).toEqual(['Cat']);
  });

  it('agrees with a regular expression of its entries', () => {
    const phrase = (maxLength) =>
      fc.array(fc.constantFrom('a', 'b', 'ab'), { minLength: 1, maxLength }).map((words) => words.join(' '));
    const check = (entries, text) => {
      const pattern = new RegExp(`\\b(?:${entries.toSorted((a, b) => b.length - a.length).join('|')})\\b`, 'g');
      const found = [];
      new PhraseTable(entries, { ignoresCase: true, wholeWords: true }).forEachMatch(text, (begin, end) => {
        found.push([begin, end]);
      });
      expect(found).toEqual([...text.matchAll(pattern)].map(({ index, 0: match }) => [index, index + match.length]));
    };
    fc.assert(fc.property(fc.array(phrase(4), { minLength: 1 }), phrase(30), check), { seed: 3 });
  });

  it('finds each of many entries, also where folding makes them longer', () => {
    const entries = Array.from({ length: 30_000 }, (_, index) => `ßß${index % 200} ﬃ${index}`);
    const found = [];
    const table = new PhraseTable(entries, { ignoresCase: true, wholeWords: true });
    table.forEachMatch(entries.join(' x ').toUpperCase(), (_begin, _end, rows) => found.push(...rows));
    expect(found).toEqual([...entries.keys()]);
  });

  async function fromTable(content, others = {}) {
    const DictionaryFile = join(folderWith(), 'my terms.csv');
    writeFileSync(DictionaryFile, content);
    const descriptor = described(own('annotators/Dictionary'), { DictionaryFile, ...others });
    descriptor.typeSystem.types[0].features.push({ name: 'unitPrice', range: 'uima.cas.Double' });
    const cas = await analyze(await createEngine(descriptor), 'Crème, tea');
    return cas.select('Term').map((term) => [term.coveredText, term.category, term.unitPrice]);
  }

  const TABLE = 'Term,Category,Unit price\ncrème,"dairy, fresh",1234.5\ntea,,2\n';
  it.each([
    ['UTF-8', TABLE],
    ['the terms last', 'Unit price,Category,Term\n1234.5,"dairy, fresh",crème\n２,,tea\nN/A,,milk'],
    ['headings for groups of columns', `Item,Values,\n${TABLE}`],
    ['UTF-16 with CRLF', Buffer.from(`\ufeff${TABLE.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(TABLE, 'latin1')],
    ['semicolons', 'sep=;\nTERM;CATEGORY;UNIT_PRICE\ncrème;dairy, fresh;1.234,5\ntea;;2\n'],
    [
      'tabs, a title, gaps and repeats',
      'Prices\t\t\n\nterm\tcategory\tunitPrice\n crème \tdairy, fresh\t1,234.5\n\t\t\ntea\t\t2\nTea\t\t2',
    ],
  ])('fills features from a table with %s', async (_, content) => {
    expect(await fromTable(content)).toEqual([
      ['Crème', 'dairy, fresh', 1234.5],
      ['tea', null, 2],
    ]);
  });

  it('annotates each meaning of an entry, from the column that is named', async () => {
    const found = await fromTable('category,word\ndrink,tea\nmeal,tea', { TermColumn: 'Word' });
    expect(found.map(([, category]) => category).sort()).toEqual(['drink', 'meal']);
  });

  it.each([
    ['term,unitPrice\n\n"a\nb",1\ntea,cheap', 5, '"cheap" in the column "unitPrice" is no Double.'],
    ['term,category\na,b\ntea,hot, wet', 3, "this row has more cells than the header's 2."],
    ['term\na\n"tea', 3, 'a quotation mark is never closed.'],
    ['term;unitPrice\ntea;1.200', 2, 'is no Double.'],
    ['term,category\n,drink', 2, 'the column "term" has no entries.'],
    ['term,category\n', undefined, 'the dictionary has no entries.'],
  ])('refuses %j', async (content, line, message) => {
    const error = await fromTable(content).catch((thrown) => thrown);
    expect([error.place.line, error.message]).toEqual([line, expect.stringContaining(message)]);
  });
});

describe('the regular-expression annotator', () => {
  const references = async (parameters, text, options = {}) =>
    (await analyze(await engineOf('annotators/Regex', parameters, options), text))
      .select('Reference')
      .map(({ coveredText, prefix, year }) => [coveredText, prefix, year]);

  it('fills features from named groups', async () => {
    expect(await references({}, '😀 INV-2031-17, inv-2031-18')).toEqual([['INV-2031-17', 'INV', 2031]]);
    const Patterns = [String.raw`(é)(?<prefix>x)?#(?<year>\d+)`];
    expect(await references({ Patterns, IgnoreCase: true }, 'É#7')).toEqual([['É#7', null, 7]]);
  });

  it('warns of a group that is no number, and keeps the match', async () => {
    const log = [];
    const found = await references({ Patterns: ['#(?<year>.+)'] }, '#99999999999', {
      log: (entry) => log.push(entry.message),
    });
    expect([found, log]).toEqual([
      [['#99999999999', null, 0]],
      ['"99999999999" is no Integer, so "year" is left unset.'],
    ]);
  });

  it.each([
    ['(?<yaer>\\d+)', 'unknown-feature'],
    ['a*', 'invalid-pattern'],
    ['(a', 'invalid-pattern'],
  ])('refuses %s at the start', async (pattern, code) => {
    await expect(references({ Patterns: [pattern] }, '')).rejects.toMatchObject({ code });
  });
});
