const PLAIN = /^[!-~]*$/;
const ASCII = /^\p{ASCII}*$/u;
/** Leaving lone spaces out saves replacing each with itself. */
const BLANKS = /[\s\p{Cc}]{2,}|[^\S ]|\p{Cc}/gu;

/**
 * The form in which words are indexed and looked up: no case, one normal form, one kind of apostrophe and hyphen,
 * no invisible characters, and single spaces. Accents are kept.
 */
export function fold(text: string): string {
  if (PLAIN.test(text)) return text.toLowerCase();
  if (ASCII.test(text)) return text.toLowerCase().replace(BLANKS, ' ').trim();
  return (
    text
      .toWellFormed()
      .replace(/[\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}]/gu, '')
      .normalize('NFKD')
      // Through upper case, ß and ss become one, as do the two sigmas once the final form is replaced.
      .toLowerCase()
      .toUpperCase()
      .toLowerCase()
      .replace(/ς/g, 'σ')
      .replace(/i\u0307/g, 'i')
      .replace(/[‘’ʼ]/g, "'")
      .replace(/‐/g, '-')
      .normalize('NFC')
      .replace(BLANKS, ' ')
      .trim()
  );
}

/** Orders by UTF-16 units, which is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Whether a cut before `at` would separate the halves of a surrogate pair. */
export function splitsPair(text: string, at: number): boolean {
  return at > 0 && at < text.length && (text.codePointAt(at - 1) ?? 0) > 0xffff;
}
