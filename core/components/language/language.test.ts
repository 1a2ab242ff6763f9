import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createEngine } from '../../create.ts';
import { casWith, own, textsOf } from '../testing/harness.ts';
import { findSentences } from './sentences.ts';
import { findTokens } from './tokens.ts';

const engine = await createEngine(own('annotators/Default'));
async function analyzed(text, language = 'en') {
  const cas = casWith(engine, text, language);
  await engine.process(cas);
  return cas;
}
const cut = (text, spans) => spans.flatMap((begin, i) => (i % 2 ? [] : text.slice(begin, spans[i + 1])));
const tokens = (text, english = true) => cut(text, findTokens(text, english));
const found = async (text, type) => textsOf(await analyzed(text), type);

describe('tokens', () => {
  it.each([
    ["Mr. O'Neil didn’t pay $1,234.50 (12%).", "Mr.|O'Neil|did|n’t|pay|$|1,234.50|(|12|%|)|."],
    ["Ann's well-known U.S. firm...", "Ann|'s|well|-|known|U.S.|firm|..."],
    [
      'See (https://a.example/x?y=1), or ann.lee@a.example.',
      'See|(|https://a.example/x?y=1|)|,|or|ann.lee@a.example|.',
    ],
    ['\ufeffa\u00a0b\u2009c\u200bd\r\ne\u3000f\0g', 'a|b|c|d|e|f|g'],
    ['👨‍👩‍👧x👍🏽🇳🇴🇸🇪 cafe\u0301 co\u00adop 𝒜𝒜', '👨‍👩‍👧|x|👍🏽|🇳🇴|🇸🇪|cafe\u0301|co\u00adop|𝒜𝒜'],
    ['Привет, мир! नमस्ते दुनिया 안녕 세상', 'Привет|,|мир|!|नमस्ते|दुनिया|안녕|세상'],
    ['我们喜欢北京。', '我们|喜欢|北京|。'],
    ['東京でUIMAを使う', '東京|で|UIMA|を|使う'],
    ['ฉันกินข้าว', 'ฉัน|กิน|ข้าว'],
  ])('of %j', (text, expected) => expect(tokens(text).join('|')).toBe(expected));

  it('keep an ending such as ’s outside English', () => expect(tokens("geht's", false)).toEqual(["geht's"]));

  it('are cut alike all through a long run without spaces', () => {
    expect(tokens('我们喜欢北京的天气'.repeat(20_000)).join('|')).toBe(
      Array(20_000).fill('我们|喜欢|北京|的|天气').join('|'),
    );
  });

  const piece = fc.constantFrom(
    ' ',
    '\r\n',
    '\n\n',
    '.',
    '"',
    "'s",
    "n't",
    'Mr',
    'Bush',
    'May',
    '5',
    '$',
    '@',
    '-',
    'www.',
    'al',
    'of',
    '北',
    '😀',
    '\u0301',
  );
  const texts = fc
    .array(fc.oneof(piece, piece, fc.string({ unit: 'binary', maxLength: 2 })), { maxLength: 40 })
    .map((parts) => parts.join(''));

  it('hold every letter once, and fill the sentences, in any text', async () => {
    const check = async (text) => {
      const cas = await analyzed(text);
      const letters = (all) => all.replace(/[^\p{L}\p{N}]|\p{Default_Ignorable_Code_Point}/gu, '');
      const words = textsOf(cas, 'Token');
      expect(letters(words.join(''))).toBe(letters(text));
      expect(words.every((word) => word.isWellFormed() && /^\S+$/.test(word))).toBe(true);
      const inside = cas.select('Sentence').flatMap((sentence) => cas.select('Token', { coveredBy: sentence }));
      expect(inside.map((token) => token.pos && token.coveredText)).toEqual(words);
    };
    await fc.assert(fc.asyncProperty(texts, check), { seed: 7, numRuns: 400 });
  });
});

it.each([
  [['Dr. J. Lee left at 5 p.m. on Friday.', 'He joined Acme Inc.', 'It grew 3.5%.'], ' '],
  [['"Why?" she asked.', '"It is late."', 'We left (at last!).'], ' '],
  [['你好。', '今天好吗？', '好！'], ''],
  [['Minutes', '- one item', '- another', 'This line of the letter was wrapped by Ann\r\nLee at its margin.'], '\r\n'],
  [['The board met on Monday with\nAngela Merkel and with Barack\nObama, who came from New\nYork to see it.'], ''],
  [['Last week we hired Maria\nGarcia as our new clerk.'], ''],
  [['Notes', 'The board met and then\nwent home.'], '\n'],
  [['Alice Margaret Johnson', 'Robert James Miller', 'Christopher Anderson'], '\n'],
  [['Ann Lee', 'Head of Sales and Support', 'Corvane Analytics Ltd.'], '\n'],
  [['no mark here', 'nor here'], '\n \n'],
])('finds the sentences %j', (sentences, gap) => {
  const text = sentences.join(gap);
  expect(cut(text, findSentences(text, findTokens(text, true)))).toEqual(sentences);
});

it('gives lemmas and parts of speech, and keeps its place after tokens that the model would cut', async () => {
  const cas = await analyzed("😀 cannot 北京 x@y.example. The children weren't running to London.");
  expect(
    cas
      .select('Token')
      .slice(5)
      .map(({ lemma, pos }) => `${lemma}/${pos}`)
      .join(' '),
  ).toBe('the/DET child/NOUN be/AUX not/PART run/VERB to/ADP London/PROPN ./PUNCT');
});

it('finds only tokens, sentences and addresses in another language', async () => {
  const cas = await analyzed('Angela Merkel schreibt an post@amt.example.', 'de');
  expect(cas.select('Token').map(({ pos }) => pos)).toEqual(Array(6).fill(null));
  expect([textsOf(cas, 'Person'), textsOf(cas, 'Email')]).toEqual([[], ['post@amt.example']]);
});

describe('people', () => {
  it.each([
    ['Mr. Bush pruned the bush.', ['Bush']],
    ['George Bush spoke. Later, Bush left. Bush was tired.', ['George Bush', 'Bush', 'Bush']],
    ['Bush said no. We met Bush there.', ['Bush', 'Bush']],
    ['President George W. Bush’s dog hid in a bush.', ['George W. Bush']],
    ['Bush roses need pruning. The bush is tall.', []],
    ['Bush is another word for shrub.', []],
    ['George Bush gardens. Bush beans grow fast.', ['George Bush']],
    ['How To Prune A Rose Bush', []],
    ['Rose Bush Care\n\nWater it.', []],
    ['😀😀 Ask Maria\u00a0García or Ludwig van Beethoven.', ['Maria\u00a0García', 'Ludwig van Beethoven']],
    ['Yesterday Jean-Pierre Dubois wrote.', ['Jean-Pierre Dubois']],
    ['The whole of this long line was written by Angela\r\nMerkel herself.', ['Angela\r\nMerkel']],
    ['Thanks,\nJohn Smith\nAcme Corp.', ['John Smith']],
    ['Angela Merkel met Barack Obama and Tim Cook.', ['Angela Merkel', 'Barack Obama', 'Tim Cook']],
    ['Will Smith read the John Baxter report. Will Anna read it?', ['Will Smith', 'John Baxter', 'Anna']],
    ['X-Beenthere: list\nX-Habeas-Swe-1: verse', []],
    ['Alice Johnson\nBob Miller\nGrace Hill\nMark Brown', ['Alice Johnson', 'Bob Miller', 'Grace Hill', 'Mark Brown']],
    ['Thandiwe,\n\nIt is done.\n\nRick', ['Thandiwe', 'Rick']],
    ['Okonjo is away, but she has the file.', ['Okonjo']],
    ['The General Manager left in April.', []],
  ])('in %j', async (text, people) => expect(await found(text, 'Person')).toEqual(people));

  it('go by the full name that was last mentioned', async () => {
    const cas = await analyzed('Bush spoke first. George Bush is tall. Laura Bush reads, and Bush writes.');
    expect(cas.select('Person').map(({ name }) => name)).toEqual([
      'George Bush',
      'George Bush',
      'Laura Bush',
      'Laura Bush',
    ]);
  });
});

it.each([
  ['Norvik said on Tuesday that it would buy Tessaly, a maker of cells.', ['Norvik', 'Tessaly']],
  ['Retailers such as Zentro, Macy’s and Marks & Spencer left AT&T.', ['Zentro', 'Macy’s', 'Marks & Spencer', 'AT&T']],
  ['Our contract with Veridane ends. Our supplier, Halvern, is late.', ['Veridane', 'Halvern']],
  ['Ask Tobiah Renk from Halvern, or the treasurer of Dunmore.', ['Halvern', 'Dunmore']],
  ['Corvane is slow. Write to dana@mail.corvane.co.uk.', ['Corvane']],
  [
    'The Food and Drug Administration met the Bank of England and Google.',
    ['Food and Drug Administration', 'Bank of England', 'Google'],
  ],
  ['We use Microsoft Excel.', ['Microsoft']],
  ['Customer Service is closed. Shell scripts call the API. I work with Python.', []],
])('finds the organizations in %j', async (text, expected) =>
  expect(await found(text, 'Organization')).toEqual(expected),
);

it.each([
  [
    'Organization',
    'She left Quillon Marine Ltd. for the Bank of England. Quillon sued Microsoft.',
    ['Quillon Marine Ltd.', 'Bank of England', 'Quillon', 'Microsoft'],
  ],
  [
    'Location',
    'From New York we flew to Lake Wendmere, near Tolvik, Norway.',
    ['New York', 'Lake Wendmere', 'Tolvik', 'Norway'],
  ],
  [
    'Date',
    'On Monday, 3 March 2031, May 12, 2031-05-12 and 5/12/31. In 1999 you may pay 2000.',
    ['Monday, 3 March 2031', 'May 12', '2031-05-12', '5/12/31', '1999'],
  ],
  ['Organization', 'Apple hired her. Apple pie sells.', ['Apple']],
  [
    'URL',
    'See example.org/a?b=1, www.example.com or a@example.net, not main.c.',
    ['example.org/a?b=1', 'www.example.com'],
  ],
  ['Date', 'Version 1.2.2003.4 of 10.1.1.1 costs $2000.', []],
])('finds each %s in %j', async (type, text, expected) => expect(await found(text, type)).toEqual(expected));

it.each([
  ['$1,234.50', 1234.5, 'USD'],
  ['€2.5 million', 2_500_000, 'EUR'],
  ['1.234,50 €', 1234.5, 'EUR'],
  ['£3bn', 3e9, 'GBP'],
  ['CHF 840,000', 840_000, 'CHF'],
  ['five thousand dollars', 5000, 'USD'],
])('reads %s as an amount', async (text, amount, currency) => {
  const money = (await analyzed(`It cost ${text}, I think.`)).select('Money');
  expect(money.map((each) => [each.coveredText, each.amount, each.currency])).toEqual([[text, amount, currency]]);
});

it('gives the domain of an address', async () => {
  const cas = await analyzed('Ann@Mail.Example wrote of https://www.a.example:80/@b.');
  expect(['Email', 'URL'].map((type) => cas.select(type).map(({ domain }) => domain))).toEqual([
    ['mail.example'],
    ['a.example'],
  ]);
});
