import type { Cas } from '../../cas/index.ts';
import type { Context } from '../../engine/index.ts';
import { decodeText, readBytes } from '../../io/index.ts';
import { logWarnings } from '../warnings.ts';
import { type FileDocument, ListingReader } from './listing-reader.ts';
import { encodingIn, recordSource } from './source.ts';

export class FileSystemReader extends ListingReader {
  #encoding?: string;

  protected override configure(context: Context) {
    this.#encoding = encodingIn(context);
    return super.configure(context);
  }

  async fill({ file, isLast }: FileDocument, cas: Cas, initializer?: (source: Uint8Array) => Promise<void>) {
    const { context } = this;
    const bytes = readBytes(file);
    if (initializer) await initializer(bytes);
    else cas.documentText = decodeText(bytes, { file, encoding: this.#encoding, onWarning: logWarnings(context) });
    recordSource(cas, context, { file, size: bytes.length, isLast });
  }
}
