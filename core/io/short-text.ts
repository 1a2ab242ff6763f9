// Tells the code page of a few words, which are too few for the statistics of whole texts. Each reading is scored by
// how usual its characters are in the languages of its code page. The scores are rough logarithms of odds.
import { decodeAs } from './charsets.ts';

interface Language {
  keys: string[];
  frequent: RegExp;
  /** The other letters. */
  usual: RegExp;
  kind: 'latin' | 'alphabet' | 'ideographs';
}

const HAN = /\p{sc=Han}/u;
const CHINESE =
  '的一是不了在人有我他中大上到以和地出也年得就那要下生自着去之家可她里后小么心多天而能好都然没日于起成事只作想看文无手十用' +
  '主行方又如前所本面公同三已老分外但高意新名北京海司世界你您工部市民月今明星期请谢品金山水王李先女子安全理系表内容地址目';
const SIMPLIFIED = '这个们来为国说时会对过发还学经开见现动长样问题关点业务员电话东车门间数据报张号价产单议试测简体';
const TRADITIONAL =
  '這個們來為國說時會對過發還學經開見現動長樣問題關點業務員電話東車門間數據報張號價產單議試測繁體請謝台灣';
const KOREAN =
  '이다는의에을하고가지기로한서은사도를리자대수어인시나정일해아적그있부상요주전니습합국제장세안녕회울보성구우것면만소여과동원감';
const anyOf = (characters: string) => new RegExp(`[${characters}]`);

/** Where two readings are as good, the earlier wins. */
const LANGUAGES: Language[] = [
  { keys: ['windows1252'], frequent: /[àáâãäåæçèéêíñóôõöøùúüß]/, usual: /[ëìîïðòûýþœšž]/, kind: 'latin' },
  { keys: ['windows1251', 'koi8r', 'cp866'], frequent: /[оеаинтсрвлкмдп]/, usual: /[а-яёіїє]/, kind: 'alphabet' },
  { keys: ['windows1253'], frequent: /[αοιετσνηυρπκμλάέίός]/, usual: /[ά-ώ]/, kind: 'alphabet' },
  { keys: ['windows1255'], frequent: /[יוהלארתבמשם]/, usual: /[א-ת]/, kind: 'alphabet' },
  { keys: ['windows1256'], frequent: /[اليمونرتبةعد]/, usual: /[ء-يپچژگک]/, kind: 'alphabet' },
  { keys: ['gbk'], frequent: anyOf(`${CHINESE}${SIMPLIFIED}，。`), usual: HAN, kind: 'ideographs' },
  { keys: ['big5'], frequent: anyOf(`${CHINESE}${TRADITIONAL}，。`), usual: HAN, kind: 'ideographs' },
  {
    keys: ['shiftjis', 'eucjp'],
    frequent: /[ぁ-んァ-ヶー、。日本人会社東京大年月語田山議]/,
    usual: HAN,
    kind: 'ideographs',
  },
  { keys: ['euckr'], frequent: anyOf(KOREAN), usual: /[가-힣]/, kind: 'ideographs' },
  {
    keys: ['windows874'],
    frequent: /[านรอกเงมยลวดทสตะ\u0e31\u0e35\u0e48\u0e49]/u,
    usual: /[ก-\u0e4c]/,
    kind: 'alphabet',
  },
];

/** Chinese that is read as Thai is mostly consonants. Those that Thai also uses as vowels or in clusters are left out. */
const THAI_WITHOUT_VOWEL = /[ก-ธบ-มศ-ฬฮ]{4}/;

const ODD = -4;
const SCORES = {
  latin: { frequent: 2, usual: 0.5 },
  alphabet: { frequent: 2, usual: 0.4 },
  ideographs: { frequent: 4.5, usual: 0.3 },
};
/** What a reading needs beyond Windows-1252's score. */
const MARGIN = 2;
const LEAST = 4;

const isAsciiLetter = (character = '') => /[a-z]/i.test(character);
const isLetter = (character = '') => /\p{L}/u.test(character);

function scoreAt(text: string, at: number, { frequent, usual, kind }: Language): number {
  const [before, character, after] = [text[at - 1], text[at], text[at + 1]];
  const lower = character.toLowerCase();
  const grade = frequent.test(lower) ? 'frequent' : usual.test(lower) ? 'usual' : undefined;
  if (!grade) {
    if (/[\xa0‘’“”–—…´·]/.test(character)) return 1;
    const isSign = /[µ«»•€£¥§©®™°±×¼½¾²³ºª¿¡\u3000-\u303f\uff01-\uff5e]/.test(character);
    return isSign && !(isLetter(before) && isLetter(after)) ? 0 : ODD;
  }
  if (THAI_WITHOUT_VOWEL.test(text.slice(Math.max(0, at - 3), at + 1))) return ODD;
  const isCapital = lower !== character;
  if (isCapital && /\p{Ll}/u.test(before ?? '')) return ODD;
  const touchesAscii = isAsciiLetter(before) || isAsciiLetter(after);
  if (kind === 'latin' && !touchesAscii && (isLetter(before) || isLetter(after))) return -1;
  if (kind === 'alphabet' && !isLetter(before) && !isLetter(after) && !/\p{M}/u.test(before + after)) return 0;
  if (kind !== 'latin' && touchesAscii) return kind === 'alphabet' ? ODD : SCORES[kind][grade] - 3;
  return SCORES[kind][grade] - (isCapital && isLetter(before) ? 1.5 : 0);
}

function readingOf(bytes: Buffer, key: string, language: Language) {
  const text = decodeAs(bytes, key);
  const scores = [...text.matchAll(/[^\0-\x7f]/g)].map(({ index }) => scoreAt(text, index, language));
  const score = scores.reduce((sum, each) => sum + each, text.includes('\ufffd') ? 10 * ODD : 0);
  return { key, score };
}

/** The code page of another script that reads more naturally than Windows-1252, if one stands out. */
export function encodingOfFewWords(bytes: Buffer): string | undefined {
  const [western, ...others] = LANGUAGES.flatMap((language) =>
    language.keys.map((key) => readingOf(bytes, key, language)),
  );
  const [best] = others.sort((a, b) => b.score - a.score);
  return best.score > Math.max(LEAST, western.score + MARGIN) ? best.key : undefined;
}
