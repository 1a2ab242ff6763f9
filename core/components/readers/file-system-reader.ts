import { sep } from 'node:path';
import type { Cas } from '../../cas/index.ts';
import type { Context } from '../../engine/index.ts';
import { decodeText, readBytes } from '../../io/index.ts';
import { SOURCE_INFORMATION } from '../source-information.ts';
import { logWarnings } from '../warnings.ts';
import { type FileDocument, FolderReader } from './folder-reader.ts';

/** The address as UIMA's reader writes it, unescaped: Java components take the file's name from it as it stands. */
const addressOf = (file: string) => `file:${file.replaceAll(sep, '/').replace(/^(?!\/)/, '/')}`;

const encodingIn = (context: Context) => context.parameter<string>('Encoding')?.trim() || undefined;

export class FileSystemReader extends FolderReader {
  protected override configure(context: Context) {
    // An unknown encoding is refused now, not once for each document.
    decodeText(new Uint8Array(), { encoding: encodingIn(context) });
    return super.configure(context);
  }

  async fill({ file, isLast }: FileDocument, cas: Cas, initializer?: (source: Uint8Array) => Promise<void>) {
    const { context } = this;
    const bytes = readBytes(file);
    if (initializer) await initializer(bytes);
    else cas.documentText = decodeText(bytes, { file, encoding: encodingIn(context), onWarning: logWarnings(context) });
    const language = context.parameter<string>('Language');
    if (language) cas.documentLanguage = language;
    if (context.parameter('AddSourceInformation') === false) return;
    cas.annotate(SOURCE_INFORMATION, 0, 0, { uri: addressOf(file), documentSize: bytes.length, lastSegment: isLast });
  }
}
