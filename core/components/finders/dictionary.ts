import { resolve } from 'node:path';
import type { Cas, Feature, FeatureValue, Type } from '../../cas/index.ts';
import type { Annotator, Context } from '../../engine/index.ts';
import { SpanlightError } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { Configured } from '../configured.ts';
import { annotationType, optionalText, parameterError, textList } from '../parameters.ts';
import { logWarnings } from '../warnings.ts';
import { comparable, type EntryTable, readEntries, termColumn } from './entries.ts';
import { PhraseTable } from './phrase-table.ts';
import { featureValue, fillableFeatures } from './target.ts';

/** Bounds the work at each place in a text. */
const LONGEST_ENTRY = 1000;
const MOST_SHARED = 10_000;

/** How spreadsheets and statistics programs write a value that is not there. */
const MISSING = /^(#?N\/?A|NaN|null|-)$/i;

interface Settings {
  type: Type;
  phrases: PhraseTable;
  /** Each feature's value for each entry. */
  columns: [name: string, values: (FeatureValue | undefined)[]][];
}

const fault = ({ file, lineOf }: EntryTable, row: number, message: string, hint?: string) =>
  new SpanlightError('invalid-dictionary', message, { place: { file, line: lineOf(row) }, hint });

function valuesOf(table: EntryTable, column: number, feature: Feature): (FeatureValue | undefined)[] {
  // A column tends to repeat a few values, which its rows then share.
  const seen = new Map<string, FeatureValue>();
  return table.rows.map((cells, row) => {
    const text = cells[column];
    if (!text) return undefined;
    const value = seen.get(text) ?? featureValue(feature, text, table.hasDecimalComma);
    if (value !== undefined && seen.size < MOST_SHARED) seen.set(text, value);
    if (value !== undefined || MISSING.test(text)) return value;
    const message = `"${text}" in the column "${table.columns[column]}" is no ${feature.range.shortName}.`;
    throw fault(table, row, message, `Correct it, or make the feature "${feature.name}" a String.`);
  });
}

function columnsOf(table: EntryTable, type: Type, terms: number, { logger }: Context): Settings['columns'] {
  const features = fillableFeatures(type);
  return table.columns.flatMap((name, column): Settings['columns'] => {
    const feature = features.find((each) => comparable(each.name) === comparable(name));
    if (feature) return [[feature.name, valuesOf(table, column, feature)]];
    if (name && column !== terms) logger.warn(`the column "${name}" is left out: ${type.name} has no such feature.`);
    return [];
  });
}

/** Annotates the entries of a list or a table. The other cells of an entry's row fill the features. */
export class DictionaryAnnotator extends Configured<Settings> implements Annotator {
  protected async configure(context: Context): Promise<Settings> {
    const type = annotationType(context, 'TypeName');
    const named = optionalText(context, 'DictionaryFile');
    const entries = textList(context, 'Entries');
    if (named && entries.some((entry) => entry.trim()))
      context.logger.warn('the Entries are left out, since there is a DictionaryFile.');
    const table = await readEntries({
      file: named && resolve(named),
      encoding: optionalText(context, 'Encoding'),
      onWarning: logWarnings(context),
      entries,
      hasHeader: context.parameter('HasHeader') === true,
    });
    if (table.rows.length === 0) {
      const hint =
        table.columns.length > 0 ? 'The first row of a table names its columns.' : 'Give Entries or a DictionaryFile.';
      throw new SpanlightError('invalid-dictionary', 'the dictionary has no entries.', {
        place: { file: table.file },
        hint,
      });
    }
    const wanted = optionalText(context, 'TermColumn') ?? '';
    const column = termColumn(table.columns, wanted);
    if (column < 0) throw parameterError('TermColumn', 'names no column', suggest(wanted, table.columns, 'columns'));
    const terms = table.rows.map((cells) => cells[column] ?? '');
    if (!terms.some(Boolean)) throw fault(table, 0, `the column "${table.columns[column]}" has no entries.`);
    const long = terms.findIndex((term) => term.length > LONGEST_ENTRY);
    if (long >= 0) throw fault(table, long, `an entry may have ${LONGEST_ENTRY} characters.`);
    const isOn = (name: string) => context.parameter(name) !== false;
    const phrases = new PhraseTable(terms, { ignoresCase: isOn('IgnoreCase'), wholeWords: isOn('WholeWords') });
    return { type, phrases, columns: columnsOf(table, type, column, context) };
  }

  process(cas: Cas): void {
    const { type, phrases, columns } = this.settings;
    phrases.forEachMatch(cas.documentText, (begin, end, rows) => {
      // An entry that is listed twice has two meanings only if its values differ.
      const meanings =
        rows.length === 1
          ? rows
          : new Map(rows.map((row) => [columns.map(([, values]) => values[row]).join('\0'), row])).values();
      for (const row of meanings) {
        const annotation = cas.annotate(type, begin, end);
        for (const [name, values] of columns) if (values[row] !== undefined) annotation.set(name, values[row]);
      }
    });
  }
}
