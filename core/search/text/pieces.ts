const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => `\\p{sc=${script}}`)
  .join('');
// Half-width voicing marks are letters by category, yet they fold into the kana before them.
const ATTACHED = '\\p{M}\\p{Default_Ignorable_Code_Point}ﾞﾟ';

const SPACE = 1;
const LETTER = 2;
/** A letter of a script that is written without spaces, and so a word of its own. */
const SINGLE = 3;
const MARK = 4;
const PUNCTUATION = 5;

const TESTS: [kind: number, test: RegExp][] = [
  [SPACE, /[\s\p{Cc}\u200b]/u],
  [MARK, new RegExp(`[${ATTACHED}]`, 'u')],
  [SINGLE, new RegExp(`(?=[\\p{L}\\p{N}])[${UNSPACED}ーｰ]`, 'u')],
  [LETTER, /[\p{L}\p{N}]/u],
];

let kinds: Uint8Array | undefined;

function kindOf(code: number): number {
  kinds ??= new Uint8Array(0x110000);
  if (kinds[code] === 0) {
    const character = String.fromCodePoint(code);
    kinds[code] = TESTS.find(([, test]) => test.test(character))?.[0] ?? PUNCTUATION;
  }
  return kinds[code];
}

/** Cuts a stretch of text into words and single punctuation marks. This stands in where no tokenizer has run. */
export function forEachPiece(
  text: string,
  from: number,
  to: number,
  visit: (begin: number, end: number, isWord: boolean) => void,
): void {
  let begin = from;
  let open = SPACE;
  for (let at = from; at < to; ) {
    const code = text.codePointAt(at) ?? 0;
    const kind = kindOf(code);
    if (kind !== MARK && !(kind === LETTER && open === LETTER)) {
      if (open !== SPACE) visit(begin, at, open !== PUNCTUATION);
      begin = at;
      open = kind;
    }
    at += code > 0xffff ? 2 : 1;
  }
  if (open !== SPACE) visit(begin, to, open !== PUNCTUATION);
}

/** Whether a cut before `at` would fall inside a word. */
export function insideWord(text: string, at: number): boolean {
  if (at <= 0 || at >= text.length) return false;
  const after = kindOf(text.codePointAt(at) ?? 0);
  const before = kindOf([...text.slice(Math.max(0, at - 2), at)].at(-1)?.codePointAt(0) ?? 0);
  return after === MARK || (after === LETTER && (before === LETTER || before === MARK));
}
