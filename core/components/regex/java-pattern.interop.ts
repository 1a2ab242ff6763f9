import fc from 'fast-check';
import { expect, it } from 'vitest';
import { askJdk } from '../testing/jdk.ts';
import { JavaPattern } from './java-pattern.ts';

const words = (list) => list.trim().split(/\s+/);
const oneOf = (list) => fc.constantFrom(...words(list));

function textsOf(alphabet, numRuns) {
  return fc.sample(fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 9 }), { seed: 7, numRuns });
}

function ourAnswer(pattern, texts) {
  try {
    const compiled = new JavaPattern(pattern);
    return texts.map((text) => compiled.matches(text).flatMap(({ begin, end }) => [begin, end]));
  } catch (error) {
    if (!error.code) throw error;
    return error.code;
  }
}

/** The patterns on which we and the JDK differ, and how many gave matches that could be compared. */
function compare(patterns, texts) {
  const answers = askJdk(
    'matches',
    patterns.map((pattern) => [pattern, ...texts]),
  );
  const differences = [];
  let compared = 0;
  for (const [index, pattern] of patterns.entries()) {
    const [java, ours] = [answers[index], ourAnswer(pattern, texts)];
    if (ours === 'unsupported-pattern') continue;
    if (!java || ours === 'invalid-pattern') {
      if (java || ours !== 'invalid-pattern') differences.push({ pattern, javaAccepts: Boolean(java) });
      continue;
    }
    compared++;
    const at = texts.findIndex((_, text) => java[text].join() !== ours[text].join());
    if (at >= 0) differences.push({ pattern, text: texts[at].slice(0, 20), java: `${java[at]}`, ours: `${ours[at]}` });
  }
  return { differences: differences.slice(0, 20), compared };
}

const ATOMS = String.raw`a a b b A é É _ 1 @ - \x20 \n \r . \. \d \D \w \W \s \S \h \v \R [ab] [^a] [a-z] [a-z&&[^b]] [^a[b]]
  [\w-] []a] \p{Upper} \P{Lower} \p{L} \p{Lu} \Qa.\E \0141 \u0061 \x{e9} \cJ`;
const ASSERTIONS = String.raw`^ $ \b \b \B \A \Z \z (?<=a) (?<!\w) (?<=a|b\s) (?i) (?m) (?s) (?d) (?iu) (?-i) (?U) \1`;
const QUANTIFIERS = '? * + ?? *? +? ?+ *+ ++ {2} {1,2} {0,2}? {2,} {1,2}+';

const { choice } = fc.letrec((tie) => ({
  choice: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((items) => items.join('|')),
  sequence: fc.array(tie('item'), { minLength: 1, maxLength: 3 }).map((items) => items.join('')),
  item: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(oneOf(ATOMS), fc.option(oneOf(QUANTIFIERS), { freq: 2 })).map((parts) => parts.join('')),
    oneOf(ASSERTIONS),
    fc
      .tuple(
        oneOf('( ( (?: (?> (?= (?! (?i:'),
        tie('choice'),
        fc.constant(')'),
        fc.option(oneOf(QUANTIFIERS), { freq: 2 }),
      )
      .map((parts) => parts.join('')),
  ),
}));

it('matches as the JDK does, or refuses, on random patterns', () => {
  const patterns = fc.sample(choice, { seed: 3, numRuns: 5000 });
  const { differences, compared } = compare(patterns, textsOf('aaabbA éÉ_1@.-\n\r\u0301\u2028', 60));
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(3000);
});

it('skips no match when it searches by runs and landmarks', () => {
  const parts = [
    oneOf(String.raw`a+ [ab]+ a[ab]* \w{2,} [ab]+? [^@]+ a\w+`),
    oneOf(String.raw`@ b \b (?:@|b) @?`),
    oneOf(String.raw`a b? \w+ $ (?<!b[a@])`),
  ];
  const patterns = fc.sample(fc.tuple(...parts), { seed: 5, numRuns: 500 }).map((pattern) => pattern.join(''));
  expect(compare(patterns, textsOf('aab@ 😀', 300))).toEqual({ differences: [], compared: 500 });
});

it('takes for valid what the JDK takes for valid', () => {
  const symbols = oneOf(
    String.raw`a b 1 , ( ) (? (?<n> [ [^ ] { } - && \ \Q \E \k<n> \p \x * + ? | ^ $ : < = ! # (?x) \x20`,
  );
  const patterns = fc
    .sample(fc.array(symbols, { maxLength: 7 }), { seed: 11, numRuns: 20_000 })
    .map((pattern) => pattern.join(''));
  const { differences, compared } = compare(patterns, textsOf('ab1,-]&^# ', 20));
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(3000);
});

it('gives each named class the members that the JDK gives it', () => {
  const names =
    words(`Lower Upper ASCII Alpha Digit Alnum Punct Graph Print Blank Cntrl XDigit Space L1 LD all L Lu Ll Lt LC M
    Nd P Sc Z C IsL IsLu gc=Mn IsAlphabetic IsLetter IsIdeographic IsLowercase IsUppercase IsTitlecase IsPunctuation IsControl
    IsWhite_Space IsDigit IsHex_Digit IsJoin_Control IsAssigned IsAlpha IsAlnum IsGraph IsPrint IsBlank IsWord IsLatin IsGREEK
    sc=Cyrl script=Han InGreek InBasic_Latin InLatin-1Supplement blk=Hiragana InCJKUnifiedIdeographs InEmoticons javaLowerCase
    javaUpperCase javaTitleCase javaWhitespace javaMirrored javaLetter javaLetterOrDigit javaDigit javaDefined javaAlphabetic
    javaIdeographic javaSpaceChar javaISOControl javaIdentifierIgnorable javaJavaIdentifierStart javaJavaIdentifierPart
    javaUnicodeIdentifierStart javaUnicodeIdentifierPart`);
  const others = words(
    String.raw`\w \W \d \s \S \h \H \v . [^a] k s ß ı İ ǅ σ µ ÿ 𐐀 [a-z] [à-ÿ] [Α-Ω] \uD83D\uDE00 [😀-😎] \b.`,
  );
  const classes = [...names.map((name) => `\\p{${name}}`), ...others];
  const patterns = ['', '(?i)', '(?iu)', '(?U)'].flatMap((flags) => classes.map((members) => `${flags}${members}+`));
  // Characters whose properties are the same in the JDK's version of Unicode and in Node's.
  const latin = String.fromCodePoint(...Array.from({ length: 0x250 }, (_, codePoint) => codePoint));
  const text = `${latin}\u0301ΑαΣσςμЖжאا٣क\u093e\u1680\u180e\u2003\u2007\u200d\u2028\u203f€\u212aⅣⓐ\u3000あ漢Ａ\ue000😀𐐀𐐨𝟘`;
  expect(compare(patterns, [text])).toEqual({ differences: [], compared: patterns.length });
});

it('reads comments, quoting and back references as the JDK does', () => {
  const patterns = [
    '(?x) a b # note\n b',
    '(?x)[a b]+ \\  a',
    '(?x)a +',
    '(?<first>[ab])\\k<first>',
    '(a)(b)\\21',
    '\\Qa b',
    '[\\Q^a\\E]',
    '\\\\Qa',
  ];
  expect(compare(patterns, textsOf('aabb 1\\Q^', 2000))).toEqual({ differences: [], compared: patterns.length });
});
