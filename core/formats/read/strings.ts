const LONGEST_KEPT = 24;
const PLACES = 4096;

/** Tags, kinds and common words come again and again. Finding one here costs less than decoding it, and no memory. */
const recent: string[] = new Array(PLACES).fill('');

function isSpelledAt(text: string, bytes: Buffer, start: number): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) !== bytes[start + i]) return false;
  return true;
}

/** Decodes a stretch of UTF-8. */
export function stringIn(bytes: Buffer, start: number, end: number): string {
  if (end - start > LONGEST_KEPT) return bytes.toString('utf8', start, end);
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
  const place = hash & (PLACES - 1);
  if (recent[place].length === end - start && isSpelledAt(recent[place], bytes, start)) return recent[place];
  const text = bytes.toString('utf8', start, end);
  // Only ASCII is kept, as its characters are its bytes.
  if (text.length === end - start) recent[place] = text;
  return text;
}

const ENTITIES = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#9': '\t', '#10': '\n', '#13': '\r' }),
);

/** What a parser would change or refuse, or what XML 1.0 and 1.1 disagree on. */
const UNUSUAL = /[^ -;=-~\xa0-\u2027\u2029-\ufffd]|&(?!(?:amp|lt|gt|quot|apos|#9|#10|#13);)/;

/** The value of an attribute that stands between two places, unless it takes a parser to tell. */
export function attributeIn(bytes: Buffer, start: number, end: number): string | undefined {
  const text = bytes.toString('utf8', start, end);
  return UNUSUAL.test(text) ? undefined : text.replace(/&(#?\w+);/g, (_, name) => ENTITIES.get(name) ?? '');
}
