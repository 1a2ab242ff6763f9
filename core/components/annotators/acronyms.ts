import type { Cas } from '../../cas/index.ts';
import type { Annotator, Context, DataResource, SharedResource } from '../../engine/index.ts';
import { SpanlightError } from '../../errors.ts';
import { Configured } from '../configured.ts';
import { ACRONYM, MEETING, UIMA_MEETING } from './tutorial-types.ts';

const SEPARATORS = [...' \t\n\r.<>/?";:[]{}\\|=+()!'];
const escaped = (characters: string[]) => characters.map((character) => `\\${character}`).join('');
const WORD = new RegExp(`[^${escaped(SEPARATORS)}]+`, 'g');
const TOPIC_MARGIN = 50;

/** Without the spaces that people leave, and the quotes that spreadsheets add. */
const bare = (cell: string) =>
  cell.trim().replace(/^"((?:[^"]|"")*)"$/, (_, inside: string) => inside.replaceAll('""', '"'));

/** A table that is read from lines of a key, a tab and a value. */
export class StringMap extends Map<string, string> implements SharedResource {
  load(data: DataResource): void {
    const lines = data.text().split(/\r\n?|\n/);
    for (const [index, line] of lines.entries()) {
      const tab = line.indexOf('\t');
      if (tab >= 0 && line.trim()) this.set(bare(line.slice(0, tab)), bare(line.slice(tab + 1)));
      else if (line.trim()) {
        const place = { file: data.file, line: index + 1 };
        throw new SpanlightError('invalid-table', 'this line has no tab between its key and its value.', { place });
      }
    }
  }
}

type Table = Pick<StringMap, 'get'>;

async function tableAt(context: Context, key: string): Promise<Table> {
  const table = await context.resource<Partial<Table>>(key);
  if (table?.get) return table as Table;
  throw new SpanlightError('wrong-resource', `the resource "${key}" is not a table of strings.`, {
    hint: 'Bind it to a resource whose implementation name is spanlight:StringMap.',
  });
}

export class AcronymAnnotator extends Configured<Table> implements Annotator {
  protected configure(context: Context) {
    return tableAt(context, 'AcronymTable');
  }

  process(cas: Cas): void {
    const table = this.settings;
    const listed = SEPARATORS.filter((separator) => table.get(separator) !== undefined);
    const candidates = listed.length === 0 ? WORD : new RegExp(`${WORD.source}|[${escaped(listed)}]`, 'g');
    for (const { 0: word, index } of cas.documentText.matchAll(candidates)) {
      const expandedForm = table.get(word);
      if (expandedForm !== undefined) cas.annotate(ACRONYM, index, index + word.length, { expandedForm });
    }
  }
}

/** Marks the meetings that have a term of the table in them or near them. */
export class UimaMeetingAnnotator extends Configured<Table> implements Annotator {
  protected configure(context: Context) {
    return tableAt(context, 'UimaTermTable');
  }

  process(cas: Cas): void {
    for (const meeting of cas.select(MEETING)) {
      const { begin, end } = meeting;
      const words = cas.documentText.slice(Math.max(0, begin - TOPIC_MARGIN), end + TOPIC_MARGIN).match(WORD);
      if (!words?.some((word) => this.settings.get(word) !== undefined)) continue;
      const features = ['room', 'date', 'startTime', 'endTime'].map((name) => [name, meeting.get(name)]);
      cas.annotate(UIMA_MEETING, begin, end, Object.fromEntries(features));
    }
  }
}
