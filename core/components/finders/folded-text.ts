// Text in the form in which a dictionary compares it, with the way back to the original's offsets.

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]/u;
const SPACE = 32;

interface Character {
  folded: string;
  role: 'letter' | 'mark' | 'other';
}

function describe(character: string, ignoresCase: boolean): Character {
  if (/[\s\p{Cc}]/u.test(character)) return { folded: ' ', role: 'other' };
  if (/\p{Default_Ignorable_Code_Point}/u.test(character)) return { folded: '', role: 'mark' };
  const isLetter = /[\p{L}\p{N}]/u.test(character) && !UNSPACED.test(character);
  const role = /[\p{M}ﾞﾟ]/u.test(character) ? 'mark' : isLetter ? 'letter' : 'other';
  const plain = character.normalize('NFKD').replace(/[‘’ʼ]/, "'").replace(/[‐‒–]/, '-');
  // Through upper case, ß and ss become one, as do the two sigmas.
  const caseless = () => plain.replace('I\u0307', 'i').toLowerCase().toUpperCase().toLowerCase().replace('ς', 'σ');
  return { folded: ignoresCase ? caseless() : plain, role };
}

/** One normal form, one kind of apostrophe and hyphen, single spaces and perhaps no case. Reusable. */
export class FoldedText {
  units = new Uint16Array(0);
  /** For each unit and for the end: the original's offset if a match may begin or end there, and otherwise -1. */
  cuts = new Int32Array(1);
  length = 0;
  readonly #characters: (Character | undefined)[] = new Array(0x3000);
  readonly #options: { ignoresCase: boolean; wholeWords: boolean };

  constructor(options: { ignoresCase: boolean; wholeWords: boolean }) {
    this.#options = options;
  }

  read(text: string): this {
    const { ignoresCase, wholeWords } = this.#options;
    let length = 0;
    let inWord = false;
    for (let at = 0; at < text.length; at++) {
      const code = text.codePointAt(at) ?? 0;
      this.#characters[code] ??= describe(String.fromCodePoint(code), ignoresCase);
      const { folded, role } = this.#characters[code] as Character;
      if (length + folded.length > this.units.length) this.#grow(length + folded.length + text.length - at);
      const { units, cuts } = this;
      const isCut = role !== 'mark' && !(wholeWords && inWord && role === 'letter');
      if (folded !== ' ' || length === 0 || units[length - 1] !== SPACE) {
        for (let i = 0; i < folded.length; i++, length++) {
          units[length] = folded.charCodeAt(i);
          cuts[length] = i === 0 && isCut ? at : -1;
        }
      }
      if (role !== 'mark') inWord = role === 'letter';
      if (code > 0xffff) at++;
    }
    this.cuts[length] = text.length;
    this.length = length;
    return this;
  }

  #grow(needed: number): void {
    const { units, cuts } = this;
    this.units = new Uint16Array(Math.ceil(1.25 * needed));
    this.cuts = new Int32Array(this.units.length + 1);
    this.units.set(units);
    this.cuts.set(cuts);
  }
}
