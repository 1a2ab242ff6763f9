import { ANY, type CharSet, chars, complement, range, unicodeSet } from './char-set.ts';
import type { Cursor } from './syntax.ts';

const POSIX: Record<string, string> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  ASCII: '\0-\x7f',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  Punct: '!-/:-@[-`{-~',
  Graph: '!-~',
  Print: ' -~',
  Blank: ' \t',
  Cntrl: '\0-\x1f\x7f',
  XDigit: '0-9a-fA-F',
  Space: ' \t-\r',
  L1: '\0-\xff',
};

const CASED = String.raw`\p{Lowercase}\p{Uppercase}\p{Lt}`;
const IGNORABLE = String.raw`\0-\x08\x0e-\x1b\x7f-\x9f\p{Cf}`;
const HEX_DIGIT = String.raw`\p{Nd}\p{Hex_Digit}`;
export const UNICODE_WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;

/** The POSIX names as `\p{IsAlpha}` and the `U` flag read them. */
const UNICODE_POSIX: Record<string, string> = {
  ALPHA: String.raw`\p{Alphabetic}`,
  LOWER: String.raw`\p{Lowercase}`,
  UPPER: String.raw`\p{Uppercase}`,
  SPACE: String.raw`\p{White_Space}`,
  PUNCT: String.raw`\p{P}`,
  XDIGIT: HEX_DIGIT,
  ALNUM: String.raw`\p{Alphabetic}\p{Nd}`,
  CNTRL: String.raw`\p{Cc}`,
  DIGIT: String.raw`\p{Nd}`,
  BLANK: String.raw`\t\p{Zs}`,
  GRAPH: String.raw`^\p{Z}\p{Cc}\p{Cs}\p{Cn}`,
  PRINT: String.raw`^\p{Zl}\p{Zp}\p{Cc}\p{Cs}\p{Cn}`,
};

const BINARY: Record<string, string> = {
  ...UNICODE_POSIX,
  ALPHABETIC: UNICODE_POSIX.ALPHA,
  ASSIGNED: String.raw`\p{Assigned}`,
  CONTROL: UNICODE_POSIX.CNTRL,
  HEXDIGIT: HEX_DIGIT,
  IDEOGRAPHIC: String.raw`\p{Ideographic}`,
  JOINCONTROL: String.raw`\p{Join_Control}`,
  LETTER: String.raw`\p{L}`,
  LOWERCASE: UNICODE_POSIX.LOWER,
  NONCHARACTERCODEPOINT: String.raw`\p{Noncharacter_Code_Point}`,
  PUNCTUATION: UNICODE_POSIX.PUNCT,
  TITLECASE: String.raw`\p{Lt}`,
  UPPERCASE: UNICODE_POSIX.UPPER,
  WHITESPACE: UNICODE_POSIX.SPACE,
  WORD: UNICODE_WORD,
};

const JAVA: Record<string, string> = {
  LD: String.raw`\p{L}\p{Nd}`,
  javaAlphabetic: BINARY.ALPHABETIC,
  javaDefined: BINARY.ASSIGNED,
  javaDigit: BINARY.DIGIT,
  javaIdentifierIgnorable: IGNORABLE,
  javaIdeographic: BINARY.IDEOGRAPHIC,
  javaISOControl: BINARY.CONTROL,
  javaJavaIdentifierPart: String.raw`\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}${IGNORABLE}`,
  javaJavaIdentifierStart: String.raw`\p{L}\p{Nl}\p{Sc}\p{Pc}`,
  javaLetter: BINARY.LETTER,
  javaLetterOrDigit: String.raw`\p{L}\p{Nd}`,
  javaLowerCase: BINARY.LOWERCASE,
  javaMirrored: String.raw`\p{Bidi_Mirrored}`,
  javaSpaceChar: String.raw`\p{Z}`,
  javaTitleCase: BINARY.TITLECASE,
  javaUnicodeIdentifierPart: String.raw`\p{ID_Continue}\u2e2f${IGNORABLE}`,
  javaUnicodeIdentifierStart: String.raw`\p{ID_Start}\u2e2f`,
  javaUpperCase: BINARY.UPPERCASE,
  javaWhitespace: String.raw`\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`,
};

/** JavaScript knows no Unicode blocks, so these are the ones that can be named. */
const BLOCKS: Record<string, CharSet> = {
  BASICLATIN: range(0, 0x7f),
  LATIN1SUPPLEMENT: range(0x80, 0xff),
  LATINEXTENDEDA: range(0x100, 0x17f),
  LATINEXTENDEDB: range(0x180, 0x24f),
  IPAEXTENSIONS: range(0x250, 0x2af),
  COMBININGDIACRITICALMARKS: range(0x300, 0x36f),
  GREEK: range(0x370, 0x3ff),
  GREEKANDCOPTIC: range(0x370, 0x3ff),
  CYRILLIC: range(0x400, 0x4ff),
  ARMENIAN: range(0x530, 0x58f),
  HEBREW: range(0x590, 0x5ff),
  ARABIC: range(0x600, 0x6ff),
  DEVANAGARI: range(0x900, 0x97f),
  BENGALI: range(0x980, 0x9ff),
  TAMIL: range(0xb80, 0xbff),
  THAI: range(0xe00, 0xe7f),
  GEORGIAN: range(0x10a0, 0x10ff),
  HANGULJAMO: range(0x1100, 0x11ff),
  LATINEXTENDEDADDITIONAL: range(0x1e00, 0x1eff),
  GREEKEXTENDED: range(0x1f00, 0x1fff),
  GENERALPUNCTUATION: range(0x2000, 0x206f),
  CURRENCYSYMBOLS: range(0x20a0, 0x20cf),
  ARROWS: range(0x2190, 0x21ff),
  MATHEMATICALOPERATORS: range(0x2200, 0x22ff),
  BOXDRAWING: range(0x2500, 0x257f),
  MISCELLANEOUSSYMBOLS: range(0x2600, 0x26ff),
  DINGBATS: range(0x2700, 0x27bf),
  CJKSYMBOLSANDPUNCTUATION: range(0x3000, 0x303f),
  HIRAGANA: range(0x3040, 0x309f),
  KATAKANA: range(0x30a0, 0x30ff),
  CJKUNIFIEDIDEOGRAPHSEXTENSIONA: range(0x3400, 0x4dbf),
  CJKUNIFIEDIDEOGRAPHS: range(0x4e00, 0x9fff),
  HANGULSYLLABLES: range(0xac00, 0xd7af),
  HALFWIDTHANDFULLWIDTHFORMS: range(0xff00, 0xffef),
  MISCELLANEOUSSYMBOLSANDPICTOGRAPHS: range(0x1f300, 0x1f5ff),
  EMOTICONS: range(0x1f600, 0x1f64f),
};

const CATEGORY = /^(?:L[ultmoC]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfosn]?)$/;

function lookUp<Value>(table: Record<string, Value>, name: string): Value | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

function unicodeClass(cursor: Cursor, body: string | undefined): CharSet | undefined {
  if (body === undefined) return undefined;
  const isOneCase = [BINARY.LOWERCASE, BINARY.UPPERCASE, BINARY.TITLECASE].includes(body);
  return unicodeSet(isOneCase && cursor.has('i') ? CASED : body);
}

function category(cursor: Cursor, name: string): CharSet | undefined {
  if (name === 'all') return ANY;
  if (CATEGORY.test(name)) return unicodeSet(`\\p{${cursor.has('i') ? name.replace(/^L[ult]$/, 'LC') : name}}`);
  const ascii = lookUp(POSIX, cursor.has('i') ? name.replace(/^(Lower|Upper)$/, 'Alpha') : name);
  return ascii ? chars(ascii) : unicodeClass(cursor, lookUp(JAVA, name));
}

function script(name: string): CharSet | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  try {
    return unicodeSet(`\\p{Script=${name.toLowerCase().replace(/(?<=^|_)./g, (letter) => letter.toUpperCase())}}`);
  } catch {
    return undefined;
  }
}

const block = (name: string) => lookUp(BLOCKS, name.toUpperCase().replace(/[ _-]/g, ''));

function findProperty(cursor: Cursor, name: string): CharSet | undefined {
  const [, key, value] = /^(\w+=|In|Is|)(.*)$/s.exec(name) ?? [];
  if (/^(?:In|blk=|block=)$/i.test(key)) return block(value);
  if (/^(?:sc|script)=$/i.test(key)) return script(value);
  if (/^(?:gc|general_category)=$/i.test(key)) return category(cursor, value);
  if (key === 'Is') {
    const binary = lookUp(BINARY, value.toUpperCase().replaceAll('_', ''));
    return unicodeClass(cursor, binary) ?? category(cursor, value) ?? script(value);
  }
  const posix = cursor.has('U') ? lookUp(UNICODE_POSIX, name.toUpperCase()) : undefined;
  return unicodeClass(cursor, posix) ?? category(cursor, name);
}

const SHORTHANDS: Record<string, { plain: string; unicode?: string }> = {
  d: { plain: POSIX.Digit, unicode: BINARY.DIGIT },
  s: { plain: POSIX.Space, unicode: BINARY.SPACE },
  w: { plain: 'a-zA-Z0-9_', unicode: UNICODE_WORD },
  h: { plain: ' \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000' },
  v: { plain: '\n-\r\x85\u2028\u2029' },
};

/** Reads a class that has a name, such as `\d` or `\p{IsLatin}`, if one comes next. */
export function readNamedClass(cursor: Cursor): CharSet | undefined {
  const shorthand = cursor.take(/\\([dswhvDSWHV])/y)?.[1];
  if (shorthand) {
    const { plain, unicode } = SHORTHANDS[shorthand.toLowerCase()];
    const set = unicode && cursor.has('U') ? unicodeSet(unicode) : chars(plain);
    return shorthand in SHORTHANDS ? set : complement(set);
  }
  const property = cursor.take(/\\([pP])(?:\{([^}]*)\}|([^{]))/y);
  if (!property) return undefined;
  const set =
    findProperty(cursor, property[2] ?? property[3]) ?? cursor.refuse(`the character property ${property[0]}`);
  return property[1] === 'p' ? set : complement(set);
}
