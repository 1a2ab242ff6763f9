// The entities that are known by their form: addresses, amounts of money and dates.
import { URL_START } from './words.ts';

export interface Entity {
  type: string;
  begin: number;
  end: number;
  features: Record<string, string | number>;
}

/** A token that is an e-mail address or a URL. */
export function addressOf(token: string, begin: number): Entity | undefined {
  if (token.length < 5) return undefined;
  const isUrl = URL_START.test(token);
  if (!isUrl && !token.includes('@')) return undefined;
  const domain = token
    .replace(URL_START, '')
    .replace(/[/?#].*/, '')
    .replace(/^.*@|^www\.|:\d+$/g, '');
  return {
    type: isUrl ? 'URL' : 'Email',
    begin,
    end: begin + token.length,
    features: { domain: domain.toLowerCase() },
  };
}

const SPACE = String.raw`(?:[^\S\r\n]{1,3}|[^\S\r\n]?\r?\n[^\S\r\n]{0,8})`;
const whole = (alternatives: string[], flags: string) =>
  new RegExp(
    String.raw`(?<!\w|\d[.,/-])(?:${alternatives.join('|').replaceAll('~', SPACE)})(?!\w|[./]\d|-\d\d-)`,
    flags,
  );

const MONTH_NAMES = 'January|February|March|April|June|July|August|September|October|November|December';
const MONTH = String.raw`(?:${MONTH_NAMES}|May|${MONTH_NAMES.toUpperCase()}|MAY|(?:Jan|Feb|Mar|Apr|Jun|Jul|Aug|Sept?|Oct|Nov|Dec)\.?)`;
const WEEKDAY = '(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day';
const ON_WEEKDAY = String.raw`(?:(?:${WEEKDAY}|(?:Mon|Tues?|Wed|Thu(?:rs?)?|Fri|Sat|Sun)\.?),?~)?`;
const DAY = String.raw`(?:3[01]|[12]\d|0?[1-9])(?:st|nd|rd|th)?`;
const YEAR = String.raw`(?:1\d|20)\d\d`;
const MONTH_NUMBER = '(?:1[0-2]|0?[1-9])';

const DATE = whole(
  [
    `${ON_WEEKDAY}(?:${DAY}~(?:of~)?${MONTH}|${MONTH}~${DAY}(?!:\\d))(?:,?~${YEAR})?`,
    `${MONTH},?~(?:of~)?${YEAR}`,
    `${DAY}-${MONTH}-(?:${YEAR}|\\d\\d)`,
    String.raw`${YEAR}[-/]${MONTH_NUMBER}[-/]${DAY}(?:T\d\d:[\d:.]{2,16}Z?)?`,
    `(?:${DAY}/${MONTH_NUMBER}|${MONTH_NUMBER}/${DAY})/(?:${YEAR}|\\d\\d)`,
    `(?:${DAY}[.-]${MONTH_NUMBER}|${MONTH_NUMBER}-${DAY})[.-]${YEAR}`,
    WEEKDAY,
    // On their own, these could be a name, a verb or a count.
    String.raw`(?=[A-Z12])(?<=\b(?:[Ii]n|[Ss]ince|[Uu]ntil|[Dd]uring|[Bb]y|[Ff]rom|of|last|next|early|late)\s)(?:${MONTH_NAMES}|May|(?:1[5-9]|20)\d\ds?)(?!,\d| [A-Z][a-z])`,
  ],
  'g',
);

const CURRENCIES = new Map(
  Object.entries({
    USD: '$ us$ dollar dollars',
    EUR: '€ euro euros',
    GBP: '£ sterling',
    JPY: '¥ yen',
    INR: '₹ rupee rupees',
    CNY: 'yuan',
    CHF: '',
    CAD: 'c$',
    AUD: 'a$',
  }).flatMap(([code, names]) =>
    `${code.toLowerCase()} ${names}`
      .trim()
      .split(' ')
      .map((name) => [name, code]),
  ),
);
const SCALES: Record<string, number> = { h: 1e2, k: 1e3, th: 1e3, m: 1e6, b: 1e9, tr: 1e12 };
const NUMERALS = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');

const CODE = 'USD|EUR|GBP|JPY|INR|CNY|CHF|CAD|AUD';
const SYMBOL = String.raw`(?:US|[AC])?\$|[¢-¥\u20a0-\u20c0]`;
const FIGURE = String.raw`\d{1,15}(?:[.,]\d{1,6}|[\u00a0\u202f]\d{3}){0,5}`;
const SCALE = String.raw`(?:~(?:hundred|thousand|million|billion|trillion)|(?:k|m|bn?)\b)?`;
const MONEY = whole(
  [
    `(?<before>${SYMBOL}|${CODE})[ \u00a0]?(?<figure>${FIGURE})(?<scale>${SCALE})`,
    String.raw`(?<number>${FIGURE}|${NUMERALS.join('|')})(?<times>${SCALE})~?(?<after>(?:${SYMBOL}|${CODE})(?! ?\d)|dollars?|euros?|(?:pounds~)?sterling|yen|yuan|rupees?)`,
  ],
  'gi',
);

/** A last separator marks the decimals, unless it is repeated, or is a comma before three digits. */
function numberOf(figure: string): number {
  if (!/^\d/.test(figure)) return NUMERALS.indexOf(figure.toLowerCase()) + 1;
  const [, integer, mark, rest] = /^(.*?)(?:([.,])(\d+))?$/.exec(figure) ?? [];
  const isDecimal = mark && !integer.includes(mark) && (mark === '.' || rest.length !== 3);
  return Number(isDecimal ? `${integer.replace(/\D/g, '')}.${rest}` : figure.replace(/\D/g, ''));
}

function moneyFeatures({ before, after, figure, number, scale, times }: Record<string, string>): Entity['features'] {
  const unit = (before ?? after).toLowerCase().replace(/^pounds\s+/, '');
  const factor = SCALES[/th|tr|[hkmb]/.exec((scale ?? times).toLowerCase())?.[0] ?? ''] ?? 1;
  const amount = Number((numberOf(figure ?? number) * factor).toPrecision(15));
  return { amount, currency: CURRENCIES.get(unit) ?? unit };
}

function dateFeatures(date: string): Entity['features'] {
  const year = /\d{4}/.exec(date)?.[0];
  return year ? { year: Number(year) } : {};
}

/** A web address with neither a scheme nor "www". */
const BARE_URL =
  /(?<![\w@./-])((?:[a-z\d][a-z\d-]{0,62}\.){1,5}(?:com|org|net|edu|gov|io|co\.uk))(?:\/[\w./?=&%#~-]{0,2000}[\w/])?(?![\w@-]|\.\w)/g;

/** Amounts of money, dates and short web addresses. They may overlap. */
export function findValues(text: string, offset: number): Entity[] {
  const all = (type: string, pattern: RegExp, featuresOf: (match: RegExpExecArray) => Entity['features']) => {
    const found: Entity[] = [];
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      found.push({ type, begin: offset + match.index, end: offset + pattern.lastIndex, features: featuresOf(match) });
    }
    return found;
  };
  return [
    ...all('URL', BARE_URL, ([, domain]) => ({ domain })),
    ...all('Money', MONEY, ({ groups = {} }) => moneyFeatures(groups)),
    ...all('Date', DATE, ([date]) => dateFeatures(date)),
  ];
}
