import { isAscii, isUtf8 } from 'node:buffer';
import PostalMime, { type Address, addressParser, decodeWords, type Email, type Header } from 'postal-mime';
import { messageOf } from '../../../errors.ts';
import { decodeAs, decodeText } from '../../../io/index.ts';
import { type Content, type Field, type Source, unreadable, warn } from '../content.ts';

const ADDRESS_HEADERS = new Set(['from', 'to', 'cc', 'bcc', 'reply-to', 'sender']);
/** These tell of the way that a message took, and often outweigh it. */
const TRANSPORT_HEADERS =
  /^(?:(?:x-)?received|content-|mime-|arc-|authentication-|x-(?:ms|microsoft|gm|google)-)|signature$/;
const ENCRYPTED = /^\s*(?:multipart\/encrypted|application\/(?:x-)?pkcs7-mime(?!.*signed-data))/is;
/** White space, and the line that a mailbox file has before each message. */
const PREAMBLE = /^\s*(?:From [^\n]*\n)?/;
const LIMITS = { maxPartCount: 10_000, maxNestingDepth: 256, maxHeadersSize: 2 << 20 };

/** Node 20's TextDecoder takes Windows-1252 for Latin-1, which turns curly quotes and the euro sign into controls. */
function repaired(text: string): string {
  const inWindows1252 = (control: string) => decodeAs(Buffer.from(control, 'latin1'), 'windows1252');
  return text.replace(/[\x80\x82-\x8c\x8e\x91-\x9c\x9e\x9f]/g, inWindows1252);
}

function spelled({ name, address, group }: Address): string[] {
  return group?.flatMap(spelled) ?? [name && address ? `${name} <${address}>` : name || address || ''];
}

/** In ISO 8601, on the sender's clock: the day is then the one that the mail states, wherever it is read. */
function isoDate(value: string): string {
  const [, clock, zone] = /^(.*?\d:\d\d(?::\d\d)?)\s*([+-]\d{4})?/.exec(value) ?? [];
  const time = Date.parse(`${clock} GMT`);
  if (Number.isNaN(time)) return value;
  return new Date(time).toISOString().slice(0, 19) + (zone?.replace(/..$/, ':$&') ?? '');
}

function valuesOf({ key, value }: Header): string[] {
  if (TRANSPORT_HEADERS.test(key)) return [];
  if (ADDRESS_HEADERS.has(key)) return addressParser(value).flatMap(spelled);
  return [key === 'date' ? isoDate(value) : decodeWords(value).trim()];
}

async function parsed(bytes: Buffer, source: Source): Promise<Email> {
  // Old Macs end their lines with CR alone.
  const raw = bytes.includes('\n') ? bytes : Buffer.from(bytes.map((byte) => (byte === 0x0d ? 0x0a : byte)));
  try {
    return await PostalMime.parse(raw.subarray(PREAMBLE.exec(raw.toString('latin1', 0, 1000))?.[0].length), LIMITS);
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code?.startsWith('EMAX') ? 'limit-exceeded' : 'damaged-file';
    throw unreadable(source, code, `the mail cannot be taken apart: ${messageOf(error)}.`);
  }
}

const bodyOf = ({ text, html }: Email) => (text?.trim() ? text : (html ?? ''));

/** The headers of the mail, or of a part after its boundary. */
const HEADER_BLOCK = /(?:^\s*(?:From .*\r?\n)?|\n--\S.*\r?\n)(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*)+/g;

/** Makes the parts that hold their text as plain bytes say that it is UTF-8. */
function relabelled(mail: string): string {
  return mail.replace(HEADER_BLOCK, (headers) =>
    /^content-transfer-encoding:\s*(?:base64|quoted)/im.test(headers)
      ? headers
      : headers.replace(/(charset\s*=\s*"?)(?!iso-2022|utf-7)[\w-]+/i, '$1utf-8'),
  );
}

/** Each part names its own character set. Where none does, or the bytes contradict it, the file is decoded whole. */
async function decoded(bytes: Buffer, source: Source): Promise<Email> {
  const asWhole = () => parsed(Buffer.from(relabelled(decodeText(bytes, source))), source);
  const namesCharset = /charset\s*=(?!\s*"?(?:us-ascii|unknown|default))/i.test(bytes.toString('latin1'));
  if (!namesCharset || (isUtf8(bytes) && !isAscii(bytes))) return asWhole();
  const mail = await parsed(bytes, source);
  return bodyOf(mail).includes('\ufffd') && !isAscii(bytes) ? asWhole() : mail;
}

export async function readMail(bytes: Buffer, source: Source): Promise<Content> {
  const mail = await decoded(bytes, source);
  const { headers, attachments } = mail;
  if (!headers.some(({ key }) => /^(?:from|to|subject|date|content-type)$/.test(key))) {
    const text = decodeText(bytes, source);
    warn(source, 'not-a-mail', 'the file has no mail headers, and was read as plain text.');
    return { text, fields: [] };
  }
  if (headers.some(({ key, value }) => key === 'content-type' && ENCRYPTED.test(value)))
    throw unreadable(source, 'encrypted-file', 'the mail is encrypted.', 'Save a decrypted copy from a mail program.');
  const body = bodyOf(mail);
  const text = body === mail.text ? body : (await import('./html.ts')).htmlContent(body, source).text;
  if (text.includes('\ufffd'))
    warn(source, 'doubtful-encoding', 'the mail has bytes that are not in the character set that it names.');
  const fields: Field[] = [
    ...headers.flatMap((header) => valuesOf(header).map((value): Field => [header.key, repaired(value)])),
    ...attachments.map(({ filename }): Field => ['attachment', repaired(filename ?? '')]),
  ];
  return { text: repaired(`${mail.subject ?? ''}\n\n${text.trim()}`.trim()), fields };
}
