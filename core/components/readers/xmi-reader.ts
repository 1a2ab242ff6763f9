import type { Cas } from '../../cas/index.ts';
import { loadCas } from '../../formats/index.ts';
import { logWarnings } from '../warnings.ts';
import type { ListedFile } from './listing.ts';
import { type FileDocument, ListingReader } from './listing-reader.ts';

const EXTENSION = '.xmi';

export class XmiReader extends ListingReader {
  /** `a.txt.xmi` holds the document `a.txt`, which a writer turns into `a.txt.xmi` again. */
  protected override choose(files: ListedFile[]): ListedFile[] {
    return files
      .filter(({ name }) => name.endsWith(EXTENSION))
      .map(({ name, file }) => ({ name: name.slice(0, -EXTENSION.length), file }));
  }

  fill({ file }: FileDocument, cas: Cas): void {
    const lenient = this.context.parameter('FailOnUnknownType') === false;
    loadCas(file, { into: cas, lenient, onWarning: logWarnings(this.context) });
  }
}
