import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { pdfOf } from '../../testing/documents.ts';
import { readOne } from '../../testing/reading.ts';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const RUSSIAN = 'Съешь же ещё этих мягких французских булок, да выпей чаю.';

it('leaves a .txt file as it is, whatever it looks like', async () => {
  const text = 'Subject: x\r\n\r\n<p>a,b &amp; **c**</p>\r\n';
  expect(await readOne('a.txt', text)).toEqual({ text, fields: [], warnings: [] });
});

describe('HTML', () => {
  it.each([
    ['<h1>One</h1><p>Two\n  <b>thr</b>ee<p>Four', 'One\n\nTwo three\n\nFour'],
    ['a<br>b<br><br>c<div>d</div><ul><li>e<li>f</ul>', 'a\nb\n\nc\nd\n\ne\nf'],
    ['<table><tr><td>a<td>b<tr><td>c<td>d</table>', 'a\tb\nc\td'],
    ['<style>p{}</style>a<script>if (1 < 2) x("</p>")</script><!-- no --><p hidden>no</p>b', 'ab'],
    ['Caf&eacute;&nbsp;&#8364;5 &lt;b&gt; Wort&shy;teil', 'Café €5 <b> Wortteil'],
    ['<title/><script src="a.js"/><p>a<br/>b', 'a\nb'],
    ['<pre>a\r\n  b</pre>c', 'a\n  b\n\nc'],
    ['<title>Top</title><p>a<svg><title>tip</title></svg>', 'Top\n\na'],
    ['<title>Top</title><h1>Top</h1>a', 'Top\n\na'],
  ])('reads %j as a browser shows it', async (html, text) => {
    expect((await readOne('a.HTML', html)).text).toBe(text);
  });

  it('has the title and the author as fields', async () => {
    const { fields } = await readOne('a.htm', '<title> A\n b </title><meta name="Author" content="Ann">');
    expect(fields).toEqual(['title: A b', 'author: Ann']);
  });

  it.each([
    ['<meta charset="koi8-r">', 'koi8-r', 'Да'],
    ['<meta http-equiv="Content-Type" content="text/html; charset=ISO-8859-1">', 'windows-1252', '“é”'],
    ['<!-- <meta charset="koi8-r"> --><meta charset=iso-8859-2>', 'iso-8859-2', 'Łódź'],
  ])('follows %s', async (meta, encoding, text) => {
    expect(await readOne('a.html', iconv.encode(meta + text, encoding))).toMatchObject({ text, warnings: [] });
  });

  it('says so when the bytes contradict the declaration', async () => {
    const { text, warnings } = await readOne('a.html', '<meta charset="iso-8859-1">café');
    expect([text, warnings]).toEqual(['café', [expect.stringContaining('declares iso-8859-1')]]);
  });

  it('refuses endless nesting', async () => {
    expect((await readOne('a.html', '<div>'.repeat(1e6))).code).toBe('limit-exceeded');
  });
});

it.each([
  ['<d><t>One</t><b>Two <n>Ann</n>’s<lb/>three\n\nfour</b></d>', 'One\n\nTwo Ann’s\nthree\n\nfour'],
  ['<d><a><![CDATA[1 < 2]]> &amp; &#233;</a><!-- no --><?no?><style>Baroque</style></d>', '1 < 2 & é\n\nBaroque'],
  ['<svg><style>a{}</style><text>Label</text></svg>', 'Label'],
  ['<!DOCTYPE d [<!ENTITY a "Acme"><!ENTITY f SYSTEM "b.txt">]><d>&a; &f; caf&#xe9;</d>', 'Acme &f; café'],
  [iconv.encode('<?xml version="1.0" encoding="koi8-r"?><d>Да</d>', 'koi8-r'), 'Да'],
  [utf16('<?xml version="1.0" encoding="UTF-16"?><d>é</d>'), 'é'],
])('reads the text of XML %#', async (xml, text) => {
  expect((await readOne('a.xml', xml)).text).toBe(text);
});

describe('Markdown', () => {
  it.each([
    ['# One\nTwo **bold** _it_\nthree\n\n- a\n- [x] b\n\n1. c\n2. d', 'One\n\nTwo bold it three\n\na\nb\n\n1. c\n2. d'],
    ['[Ann](http://a.example/(x)) ![a cat](c.png) [b][r] [1][2]\n\n[r]: http://b.example', 'Ann a cat b [1][2]'],
    [
      'snake_case_name, 2 * 3 * 4, \\*a\\*, `<b>*c*`, <Enter>, a <b',
      'snake_case_name, 2 * 3 * 4, *a*, <b>*c*, <Enter>, a <b',
    ],
    ['One\n===\n> two\n\n```js\n# a\n  <b>\n```\n<script>no</script>', 'One\n\ntwo\n\n# a\n  <b>'],
    ['| a | b |\n| --- | --- |\n| c | d |', 'a\tb\nc\td'],
    ['Write to <ann@example.org>.', 'Write to ann@example.org.'],
  ])('drops the marks of %j', async (markdown, text) => {
    expect((await readOne('a.md', markdown)).text).toBe(text);
  });

  it('has front matter as fields', async () => {
    const markdown = '---\r\ntitle: "Top"\r\ntags: [a, b]\r\nby:\r\n  - Ann\r\n---\r\nText';
    const fields = ['title: Top', 'tags: a', 'tags: b', 'by: Ann'];
    expect(await readOne('a.md', markdown)).toMatchObject({ text: 'Top\n\nText', fields });
  });
});

describe('e-mail', () => {
  const mail = (type, body, encoding = 'utf8') =>
    iconv.encode(`Subject: Hi\r\nContent-Type: ${type}\r\n\r\n${body}`, encoding);

  it('has the subject and the body as text, and the headers as fields', async () => {
    const lines = [
      'From ann@example.org Mon Mar  4 10:00:00 2024',
      'Received: from a by b',
      'From: =?iso-8859-1?Q?Ren=E9e?= <renee@example.org>',
      'To: bo@example.org, "Li, Cy" <cy@example.org>',
      'Date: Mon, 4 Mar 2024 23:30:00 -0500 (EST)',
      'Subject: =?utf-8?B?Q2Fmw6k=?=',
      'Content-Type: multipart/mixed; boundary=b',
      '',
      '--b\r\nContent-Type: text/plain; charset=windows-1252\r\nContent-Transfer-Encoding: quoted-printable\r\n',
      '=93Five=94 =805 in=\r\ndeed',
      '--b\r\nContent-Type: image/png\r\nContent-Disposition: attachment; filename=cat.png\r\n\r\nxx\r\n--b--',
    ];
    expect(await readOne('a.eml', lines.join('\r\n'))).toEqual({
      text: 'Café\n\n“Five” €5 indeed',
      fields: [
        'from: Renée <renee@example.org>',
        'to: bo@example.org',
        'to: Li, Cy <cy@example.org>',
        'date: 2024-03-04T23:30:00-05:00',
        'subject: Café',
        'attachment: cat.png',
      ],
      warnings: [],
    });
  });

  it.each([
    ['only HTML', mail('text/html', '<style>p{}</style><p>a<p>b'), 'a\n\nb'],
    ['a named character set', mail('text/plain; charset=koi8-r', 'Да', 'koi8-r'), 'Да'],
    ['no character set', mail('text/plain', RUSSIAN, 'windows-1251'), RUSSIAN],
    ['Latin-1 that is called UTF-8', mail('text/plain; charset=utf-8', 'café', 'latin1'), 'café'],
    ['UTF-8 that is called Latin-1', mail('text/plain; charset=iso-8859-1', 'café'), 'café'],
    ['a header quoted in its body', mail('text/plain', 'é\nType: charset=koi8-r\nx'), 'é\nType: charset=koi8-r\nx'],
    ['CR alone', 'Subject: Hi\r\ra\rb', 'a\nb'],
    ['all in UTF-16', utf16(mail('text/plain; charset=iso-8859-1', 'café')), 'café'],
  ])('reads a mail with %s', async (_, bytes, body) => {
    expect((await readOne('a.eml', bytes)).text).toBe(`Hi\n\n${body}`);
  });

  it('loses nothing of a file that has no headers', async () => {
    expect((await readOne('a.eml', 'Dear Bo,\n\nyes.')).text).toBe('Dear Bo,\n\nyes.');
  });

  it('refuses endless nesting', async () => {
    const parts = Array.from(
      { length: 300 },
      (_, at) => `Content-Type: multipart/mixed; boundary=b${at}x\n\n--b${at}x\n`,
    );
    expect((await readOne('a.eml', parts.join(''))).code).toBe('limit-exceeded');
  });

  it('names an encrypted mail', async () => {
    expect((await readOne('a.eml', mail('multipart/encrypted; boundary=b', ''))).code).toBe('encrypted-file');
  });
});

describe('PDF', () => {
  it('has lines, paragraphs and whole words', async () => {
    const first = [
      [720, 'Report', 18],
      [700, 'A well-known caf\xe9 had a dis-'],
      [688, 'covery, a well-'],
      [676, 'known one, by'],
      [664, 'Ann.'],
      [640, 'Next.'],
    ];
    expect(await readOne('a.pdf', pdfOf([first, [], [[700, 'Last.']]]))).toEqual({
      text: 'Report\n\nA well-known café had a discovery,\na well-known\none, by\nAnn.\n\nNext.\n\nLast.',
      fields: ['title: Annual report', 'author: Ann Example'],
      warnings: [expect.stringContaining('1 of the 3 pages, first on page 2')],
    });
  });

  it.each([
    [
      'the cells of a table',
      [
        [
          [700, 'Ann Lee'],
          [700, 'Acme Ltd', 10, 200],
        ],
      ],
      'Ann Lee\tAcme Ltd',
    ],
    [
      'the mark of a footnote',
      [
        [
          [700, 'Lee'],
          [704, '1', 6, 88.7],
        ],
      ],
      'Lee 1',
    ],
    [
      'double spacing',
      [
        [
          [700, 'by Ann'],
          [680, 'Lee and'],
          [660, 'me.'],
          [620, 'Next.'],
        ],
      ],
      'by Ann\nLee and\nme.\n\nNext.',
    ],
    [
      'two columns',
      [
        [
          [700, 'It was'],
          [688, 'sent by Ann'],
          [700, 'Lee.', 10, 300],
        ],
      ],
      'It was\nsent by Ann\nLee.',
    ],
    [
      'heads and page numbers',
      [
        [
          [760, 'Acme'],
          [700, 'It was'],
          [688, 'sent by Mar-'],
          [40, 'Page 1 of 2'],
        ],
        [
          [760, 'Acme'],
          [700, 'garet Lee in'],
          [688, 'May.'],
          [40, 'Page 2 of 2'],
        ],
      ],
      'Acme\n\nIt was\nsent by Margaret\nLee in\nMay.',
    ],
  ])('keeps words and names whole and apart with %s', async (_, pages, text) => {
    expect((await readOne('a.pdf', pdfOf(pages))).text).toBe(text);
  });

  it('joins a word that a soft hyphen divides', async () => {
    const lines = [
      [700, 'by Mar#'],
      [688, 'garet'],
      [676, 'alone'],
    ];
    expect((await readOne('a.pdf', pdfOf([lines], '', '#', '00ad'))).text).toBe('by Margaret\nalone');
  });

  it('marks the letters that a font does not identify, and warns of them', async () => {
    expect(await readOne('a.pdf', pdfOf([[[700, 'to ## and back']]], '', '#'))).toMatchObject({
      text: 'to \ufffd\ufffd and back',
      warnings: [expect.stringContaining('2 of its letters')],
    });
  });

  const hash = `<${'ab'.repeat(32)}>`;
  it.each([
    ['no-text', pdfOf([[]])],
    ['no-text', pdfOf([[[700, '## #']]], '', '#')],
    [
      'encrypted-file',
      pdfOf([[[700, 'x']]], `/ID[<01><01>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O${hash}/U${hash}>>`),
    ],
    ['damaged-file', pdfOf([[[700, 'x']]]).subarray(0, 60)],
    ['damaged-file', ''],
  ])('fails with %s', async (code, bytes) => {
    expect((await readOne('a.pdf', bytes)).code).toBe(code);
  });
});
