import { sep } from 'node:path';
import type { Cas } from '../../cas/index.ts';
import type { Context } from '../../engine/index.ts';
import { decodeText } from '../../io/index.ts';
import { optionalText } from '../parameters.ts';
import { SOURCE_INFORMATION } from '../source-information.ts';

/** The address as UIMA's reader writes it, unescaped: Java components take the file's name from it as it stands. */
const addressOf = (file: string) => `file:${file.replaceAll(sep, '/').replace(/^(?!\/)/, '/')}`;

/** Throws for an unknown encoding, so that a reader can refuse it at the start and not once for each document. */
export function encodingIn(context: Context): string | undefined {
  const encoding = optionalText(context, 'Encoding');
  decodeText(new Uint8Array(), { encoding });
  return encoding;
}

/** Gives a CAS its language and its SourceDocumentInformation, as the reader's parameters ask. */
export function recordSource(cas: Cas, context: Context, source: { file: string; size: number; isLast: boolean }) {
  const language = context.parameter<string>('Language');
  if (language) cas.documentLanguage = language;
  if (context.parameter('AddSourceInformation') === false) return;
  const { file, size, isLast } = source;
  cas.annotate(SOURCE_INFORMATION, 0, 0, { uri: addressOf(file), documentSize: size, lastSegment: isLast });
}
