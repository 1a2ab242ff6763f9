import type { Cas } from '../../cas/index.ts';
import type { CollectionReader, Context } from '../../engine/index.ts';
import { fromProblem, type Problem, toProblem } from '../../errors.ts';
import { Configured } from '../configured.ts';
import { requiredText, textList } from '../parameters.ts';
import { FIELD } from '../source-information.ts';
import { logWarnings } from '../warnings.ts';
import { type Content, type Field, readWithinLimit, warn } from './content.ts';
import { endPdfProcess } from './extract/pdf/confined.ts';
import { readPresumedText } from './extract/text.ts';
import { extract, type FileFormat, formatIn, formatOf, isTable, type TableFormat } from './file-formats.ts';
import { existingInput, type ListedFile, listFiles } from './listing.ts';
import { resultsAmong } from './own-results.ts';
import { type Selection, selectionIn } from './selection.ts';
import { encodingIn, recordSource } from './source.ts';
import type { TableSource } from './tables/table.ts';

/** Reading markup takes about 15 times its size in memory. */
const mostMegabytes = (format: FileFormat) => (/^(markdown|html|xml|rtf)$/.test(format) ? 128 : 512);

/** A file, which `fill` reads, or a table's row, which carries its content or else its fault. */
interface FolderDocument extends ListedFile {
  isLast?: boolean;
  text?: string;
  fields?: Field[];
  problem?: Problem;
}

interface Settings extends Selection {
  input: string;
  encoding?: string;
  format?: FileFormat;
  listing?: ListedFile[];
}

/** Reads a tree of files in many formats. Only tables are opened while it lists, since their rows are the documents. */
export class FolderReader extends Configured<Settings> implements CollectionReader<FolderDocument> {
  protected configure(context: Context): Settings {
    const input = existingInput(requiredText(context, 'InputDirectory'));
    return { input, encoding: encodingIn(context), format: formatIn(context), ...selectionIn(context) };
  }

  count(): number | undefined {
    const files = this.#listing();
    return files.some(({ file }) => isTable(this.#formatOf(file))) ? undefined : files.length;
  }

  async *documents(): AsyncGenerator<FolderDocument> {
    let previous: FolderDocument | undefined;
    for (const listed of this.#listing()) {
      const format = this.#formatOf(listed.file);
      for await (const document of isTable(format) ? this.#rowsOf(listed, format) : [listed]) {
        if (previous) yield previous;
        previous = document;
      }
    }
    if (previous) yield { ...previous, isLast: true };
    else this.context.logger.warn(`${this.settings.input} has no documents to read.`);
  }

  async fill(document: FolderDocument, cas: Cas, initializer?: (source: Uint8Array) => Promise<void>): Promise<void> {
    const { file, text, fields = [], problem, isLast = false } = document;
    if (problem) throw fromProblem(problem);
    const source = { file, encoding: this.settings.encoding, onWarning: logWarnings(this.context) };
    const format = this.#formatOf(file);
    const bytes = text === undefined ? readWithinLimit(source, mostMegabytes(format)) : Buffer.from(text);
    let content: Content = { text: text ?? '', fields };
    if (initializer) await initializer(bytes);
    else {
      if (format === 'text' && !this.settings.format) content = readPresumedText(bytes, source);
      else if (!isTable(format)) content = await extract(format, bytes, source);
      cas.documentText = content.text;
    }
    recordSource(cas, this.context, { file, size: bytes.length, isLast });
    for (const [name, value] of content.fields) if (value !== '') cas.annotate(FIELD, 0, 0, { name, value });
  }

  destroy(): Promise<void> {
    return endPdfProcess();
  }

  #formatOf(file: string): FileFormat {
    return this.settings.format ?? formatOf(file);
  }

  #listing(): ListedFile[] {
    const { settings } = this;
    const options = {
      subfolders: true,
      excluded: textList(this.context, 'ExcludeDirectories'),
      admits: settings.admits,
    };
    settings.listing ??= this.#documentsAmong(listFiles(settings.input, options));
    return settings.listing;
  }

  #documentsAmong(files: ListedFile[]): ListedFile[] {
    const chosen = new Set(files.filter(({ name }) => this.settings.includes(name)));
    for (const results of resultsAmong(files)) {
      const { length } = results.files.filter((listed) => chosen.delete(listed));
      if (length === 0) continue;
      const passed = length === 1 ? '1 file is' : `${length} files are`;
      this.context.logger.warn(`${results.folder} holds ${results.kind}, whose ${passed} not read as documents.`);
    }
    return [...chosen];
  }

  /** A fault that ends a table is listed as one more document, which then fails, so that the run goes on. */
  async *#rowsOf({ name, file }: ListedFile, format: TableFormat): AsyncGenerator<FolderDocument> {
    const { context } = this;
    const log = logWarnings(context);
    const table: TableSource = {
      file,
      encoding: this.settings.encoding,
      textColumns: textList(context, 'TextColumn').filter((column) => column.trim() !== ''),
      hasHeader: context.parameter('HasHeader') !== false,
      onWarning: (warning) => log({ ...warning, message: `in ${name}, ${warning.message}` }),
    };
    try {
      const rows =
        format === 'json' || format === 'jsonl'
          ? (await import('./tables/json.ts')).jsonRows(table, format)
          : (await import('./tables/delimited.ts')).delimitedRows(table, format);
      let empty = 0;
      for await (const { label, ...row } of rows) {
        if ('text' in row && row.text.trim() === '') empty++;
        yield { name: label ? `${name}#${label}` : name, file, ...row };
      }
      if (empty > 0) warn(table, 'no-text', `the text is empty in ${empty} of the rows.`);
    } catch (error) {
      yield { name, file, problem: toProblem(error) };
    }
  }
}
