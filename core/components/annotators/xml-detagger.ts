import { fileURLToPath } from 'node:url';
import { SaxesParser } from 'saxes';
import type { Cas } from '../../cas/index.ts';
import type { Annotator, Context } from '../../engine/index.ts';
import { SpanlightError } from '../../errors.ts';
import { decodeXml, readBytes } from '../../io/index.ts';
import { Configured } from '../configured.ts';
import { checkEntityGrowth } from '../entity-growth.ts';
import { sourceInformation } from '../source-information.ts';

/** Only entities that stand for a short plain text: others could read files or grow without bound. */
const PLAIN_ENTITY = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"&<%]{0,200})"|'([^'&<%]{0,200})')\s*>/g;

function xmlOf(view: Cas): string {
  const data = view.sofaData;
  if (data && 'text' in data) return data.text;
  if (data && 'bytes' in data) return decodeXml(data.bytes, view.origin?.file);
  if (data && 'uri' in data && data.uri.startsWith('file:')) {
    const file = fileURLToPath(data.uri);
    return decodeXml(readBytes(file), file);
  }
  throw new SpanlightError(
    'no-xml',
    `the view "${view.viewName}" has no text, bytes or file: address to read XML from.`,
  );
}

function textOf(view: Cas, tag: string | undefined): string {
  const xml = xmlOf(view);
  const parser = new SaxesParser();
  const parts: string[] = [];
  let depth = 0;
  let isWanted = tag === undefined;
  const take = (text: string) => isWanted && depth > 0 && parts.push(text);
  parser.on('text', take);
  parser.on('cdata', take);
  parser.on('opentag', ({ name }) => {
    depth++;
    if (name.toLowerCase() === tag) isWanted = true;
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    if (name.toLowerCase() === tag) isWanted = false;
  });
  parser.on('doctype', (doctype) => {
    for (const [, name, double, single] of doctype.matchAll(PLAIN_ENTITY)) parser.ENTITIES[name] ??= double ?? single;
    checkEntityGrowth(xml, new Map(Object.entries(parser.ENTITIES)), view.origin?.file);
  });
  parser.on('error', ({ message }) => {
    const place = { file: view.origin?.file, line: parser.line, column: Math.max(1, parser.column) };
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    throw new SpanlightError('malformed-xml', `the document is not well-formed XML: ${cause}.`, { place });
  });
  parser.write(xml).close();
  return parts.join('');
}

export class XmlDetagger extends Configured<{ tag?: string }> implements Annotator {
  protected configure(context: Context) {
    return { tag: context.parameter<string>('XmlTagContainingText')?.toLowerCase() || undefined };
  }

  process(cas: Cas): void {
    const xml = cas.view('xmlDocument');
    const text = textOf(xml, this.settings.tag);
    const plain = cas.createView('plainTextDocument');
    plain.documentText = text;
    // A reader that is mapped to the XML view leaves the language there, and not on the initial view.
    const language = cas.view('_InitialView').documentLanguage;
    plain.documentLanguage = language === 'x-unspecified' ? xml.documentLanguage : language;
    const source = sourceInformation(xml);
    if (source) plain.add(plain.copy([source])[0]);
  }
}
