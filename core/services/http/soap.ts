// SOAP 1.1, document style: a request is one element named for its operation, with a child for each argument.
import { parseXml, type XmlElement } from '../../descriptors/xml/parse.ts';
import { SpanlightError } from '../../errors.ts';
import { decodeXml } from '../../io/decode.ts';

const ENVELOPE = 'http://schemas.xmlsoap.org/soap/envelope/';
export const NAMESPACE = 'urn:spanlight:service:1';
export const SOAP_TYPE = 'text/xml; charset=utf-8';

/** Each operation's arguments, then the fields of its response. A name that ends in `?` is optional. */
export const OPERATIONS = {
  getMetaData: [[], ['metaData']],
  process: [
    ['cas?', 'text?', 'language?', 'document?', 'part?'],
    ['cas', 'analysisMs'],
  ],
  batchProcessComplete: [[], []],
  collectionProcessComplete: [[], []],
} as const;

export type Operation = keyof typeof OPERATIONS;
export type Fields = Record<string, string | undefined>;

const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\r': '&#13;' };

/** Fit for XML's and HTML's text. With `quotes`, also for an attribute. */
export function escaped(text: string, quotes = false): string {
  return text
    .replace(NOT_IN_XML, '\ufffd')
    .replace(quotes ? /[&<>"\r]/g : /[&<>\r]/g, (character) => ESCAPES[character]);
}

const envelope = (body: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<soap:Envelope xmlns:soap="${ENVELOPE}"><soap:Body>${body}</soap:Body></soap:Envelope>\n`;

export function soapMessage(name: string, fields: Fields): string {
  const children = Object.entries(fields).map(([key, text]) =>
    text === undefined ? '' : `<${key}>${escaped(text)}</${key}>`,
  );
  return envelope(`<${name} xmlns="${NAMESPACE}">${children.join('')}</${name}>`);
}

export function soapFault(kind: string, message: string, code: string): string {
  const detail = `<detail><code xmlns="${NAMESPACE}">${escaped(code)}</code></detail>`;
  return envelope(
    `<soap:Fault><faultcode>soap:${kind}</faultcode><faultstring>${escaped(message)}</faultstring>${detail}</soap:Fault>`,
  );
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);
const childNamed = ({ children }: XmlElement, name: string) => children.find((child) => localName(child.name) === name);
const textIn = ({ texts, children }: XmlElement): string => (children.length > 0 ? textIn(children[0]) : texts[0]);

function hasFlag({ attributes }: XmlElement, flag: string): boolean {
  return Object.entries(attributes).some(([name, value]) => localName(name) === flag && /^(1|true)$/.test(value));
}

/** The element in a message's body, and the text of each of its children. */
export function readSoap(bytes: Buffer): { name: string; fields: Fields } {
  const root = parseXml(decodeXml(bytes));
  const [content] = childNamed(root, 'Body')?.children ?? [];
  if (localName(root.name) !== 'Envelope' || !content)
    throw new SpanlightError('bad-request', 'the XML is no SOAP envelope with an element in its body.');
  const prefix = root.name.slice(0, -':Envelope'.length);
  if (root.attributes[prefix ? `xmlns:${prefix}` : 'xmlns'] !== ENVELOPE)
    throw new SpanlightError('soap-version', `the envelope must be SOAP 1.1, in the namespace ${ENVELOPE}.`);
  const header = childNamed(root, 'Header')?.children.find((each) => hasFlag(each, 'mustUnderstand'));
  if (header) throw new SpanlightError('soap-header', `the header <${header.name}> is not understood.`);
  const given = content.children.filter((child) => !hasFlag(child, 'nil'));
  return {
    name: localName(content.name),
    fields: Object.fromEntries(given.map((child) => [localName(child.name), textIn(child)])),
  };
}
