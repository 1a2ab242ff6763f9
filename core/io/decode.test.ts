import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { decodeText, decodeXml } from './decode.ts';

const WESTERN = 'Zoë’s café costs €5 – “très cher”, naïve as that is.\r\n';
const RUSSIAN = 'Совещание состоится в понедельник в большом зале, и все сотрудники должны прийти на него вовремя.\n';
const JAPANESE = '会議は月曜日に大きな部屋で行われます。すべての社員は時間どおりに来てください。\n';
const POLISH =
  'Spotkanie odbędzie się w poniedziałek w dużej sali, a wszyscy pracownicy powinni przyjść na nie punktualnie, ponieważ będzie się mówiło o przyszłości.\n';
const HEADERS = 'From: the office of the chairman\nSubject: the meeting that is to be held in the morning\n'.repeat(20);

function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

describe('with no encoding set', () => {
  it.each([
    ['utf8', WESTERN],
    ['utf16le', WESTERN],
    ['utf16be', WESTERN],
    ['utf32le', WESTERN],
    ['utf32be', WESTERN],
    ['utf16le', RUSSIAN],
    ['utf16be', JAPANESE],
    ['utf16le', 'Hi 😀'],
  ])('reads %s with and without a mark', (encoding, text) => {
    expect(decodeText(iconv.encode(text, encoding, { addBOM: true }))).toBe(text);
    expect(decodeText(iconv.encode(text, encoding, { addBOM: false }))).toBe(text);
  });

  it.each([
    ['windows-1252', WESTERN],
    ['windows-1252', 'café'],
    ['windows-1252', 'Päivämäärä: hääyö on pitkä ja sää on kylmä.'],
    ['windows-1252', 'A reunião de amanhã não será na sala três, porque as informações estão lá.'],
    ['windows-1252', 'Größere Änderungen müssen früh geprüft werden, heißt es in Köln.'],
    ['windows-1252', 'Prices\u00a0\u00a0\u00a0\u00a0\u00a0\u00a0rose ••••••'],
    ['windows-1250', POLISH],
    ['iso-8859-2', POLISH],
    [
      'windows-1254',
      'Toplantı pazartesi günü büyük salonda yapılacak ve bütün çalışanların zamanında gelmesi için bir çağrı yapıldı.',
    ],
    ['windows-1251', RUSSIAN],
    ['windows-1251', HEADERS + RUSSIAN],
    ['koi8-r', RUSSIAN],
    ['iso-8859-7', 'Η συνάντηση θα γίνει τη Δευτέρα στη μεγάλη αίθουσα και όλοι οι υπάλληλοι πρέπει να είναι εκεί.'],
    [
      'windows-1250',
      'Schůzka se bude konat v pondělí ve velké místnosti a všichni zaměstnanci na ni musí přijít včas.',
    ],
    [
      'windows-1257',
      'Susitikimas įvyks pirmadienį didžiojoje salėje, ir visi darbuotojai turi į jį atvykti laiku, nes bus kalbama apie ateitį.',
    ],
    ['windows-1255', 'הפגישה תתקיים ביום שני באולם הגדול, וכל העובדים של החברה צריכים להגיע אליה בזמן.'],
    ['windows-1256', 'سيعقد الاجتماع يوم الاثنين في القاعة الكبيرة، وعلى جميع الموظفين الحضور في الوقت المحدد.'],
    ['windows-874', 'การประชุมจะจัดขึ้นในวันจันทร์ที่ห้องใหญ่ และพนักงานทุกคนต้องมาให้ตรงเวลา'],
    ['windows-1252', 'La réunion aura lieu à Genève après le déjeuner, où l’équipe présentera ses idées.'],
    ['windows-1252', 'Mañana habrá una reunión en el salón pequeño. ¿Quién vendrá? ¡Sí, él también!'],
    ['windows-1252', 'Mødet på mandag bliver holdt i det største rum, og alle bør være der før frokost.'],
    ['windows-1252', 'Più tardi andrò in città perché è lunedì, così sarà già finita.'],
    ['windows-1252', 'Fundurinn verður á mánudaginn í stóra salnum og þá þurfa allir að mæta.'],
    ['shift_jis', JAPANESE],
    ['euc-jp', HEADERS + JAPANESE],
    ['gbk', '会议将于星期一在大会议室举行，所有的员工都要按时参加，我们有一个重要的问题。'],
    ['big5', '會議將於星期一在大會議室舉行，所有的員工都要按時參加，我們有一個重要的問題。'],
    ['euc-kr', '회의는 월요일에 큰 방에서 열리고 모든 직원은 제시간에 와야 한다고 사장이 말했다.'],
  ])('detects %s (case %#)', (encoding, text) => {
    expect(decodeText(iconv.encode(text, encoding))).toBe(text);
  });

  it.each(
    Object.entries({
      gbk: ['你好', '北京欢迎你', '姓名,地址\n张三,上海', '阿司匹林是一种药', 'Meet me in 北京 today.'],
      big5: ['你好', '台北市政府', '謝謝您的來信'],
      shift_jis: ['こんにちは', '東京', '会議は月曜日です', 'テスト'],
      'euc-jp': ['こんにちは', '会議は月曜日です'],
      'euc-kr': ['안녕하세요', '서울', '감사합니다'],
      'windows-1251': ['Привет', 'Москва', 'Иван Петров', 'спасибо за письмо'],
      'koi8-r': ['Привет', 'спасибо за письмо'],
      'windows-1253': ['Καλημέρα', 'Αθήνα'],
      'windows-1255': ['תודה רבה לכולם'],
      'windows-1256': ['مرحبا بالعالم'],
      'windows-874': ['สวัสดีครับ'],
      'windows-1250': ['Michał Wałęsa', 'Dziękuję, proszę o odpowiedź, są błędy'],
      'windows-1252': [
        'à',
        'ÉTÉ',
        '£5',
        '½ × ¾',
        '«Oui»',
        'Größe',
        'São João',
        'ação',
        'hääyö',
        '¿Qué?',
        '20°C',
        'm³/s',
        'don’t',
        'Þórður',
        '©®',
        'É só',
        'µg',
        'nº 5',
        '“É”',
        'Søren Ærø',
        'AÇÃO',
      ],
    }).flatMap(([encoding, texts]) => texts.map((text) => [encoding, text])),
  )('detects %s in as little as %j', (encoding, text) => {
    expect(decodeText(iconv.encode(text, encoding))).toBe(text);
  });

  it('does not take rare Chinese characters for Thai', () => {
    expect(decodeText(iconv.encode('量剂廖复', 'gbk'))).not.toMatch(/\p{sc=Thai}/u);
  });

  it('detects ISO-2022-JP, though its bytes are ASCII', () => {
    expect(decodeText(Buffer.from('\x1b$B$3$s$K$A$O\x1b(B'))).toBe('こんにちは');
  });

  it.each(['', 'a\0b', 'Hello\0world!', 'bell\x07 and \x1b[1mbold'])(
    'keeps the odd control character in %j',
    (text) => {
      expect(decodeText(Buffer.from(text))).toBe(text);
    },
  );

  it('keeps the UTF-8 of a file with a stray byte, and warns', () => {
    const warnings = [];
    const bytes = Buffer.concat([Buffer.from('née Müller\nin a caf'), Buffer.of(0xe9)]);
    expect(decodeText(bytes, { onWarning: (warning) => warnings.push(warning) })).toBe('née Müller\nin a café');
    expect(warnings).toMatchObject([{ code: 'doubtful-encoding', place: { line: 2, column: 9 } }]);
  });

  it.each([
    ['a PNG image', Buffer.from('\x89PNG\r\n\x1a\n', 'latin1')],
    ['a PDF file', Buffer.from('%PDF-1.7\n1 0 obj')],
    ['binary data', Buffer.alloc(1000)],
    ['binary data', Buffer.from(Array.from({ length: 1000 }, (_, i) => (i * i * 31 + i * 7) % 251))],
  ])('names %s as such', (kind, bytes) => {
    const error = failure(() => decodeText(bytes, { file: 'a.txt' }));
    expect(error).toMatchObject({ code: 'binary-file', place: { file: 'a.txt' } });
    expect(error.message).toContain(kind);
  });
});

describe('with an encoding set', () => {
  it.each([
    ['Cp1252', 'windows-1252', WESTERN],
    ['ISO8859_2', 'iso-8859-2', POLISH],
    ['8859_1', 'latin1', 'café'],
    ['UTF8', 'utf8', WESTERN],
    ['MS932', 'shift_jis', JAPANESE],
    ['EUC_JP', 'euc-jp', JAPANESE],
    ['KOI8_R', 'koi8-r', RUSSIAN],
    ['x-MacRoman', 'macintosh', 'café'],
    ['UnicodeLittleUnmarked', 'utf16le', WESTERN],
    ['UTF-16', 'utf16be', '会議'],
  ])("knows Java's name %s", (name, encoding, text) => {
    expect(decodeText(iconv.encode(text, encoding), { encoding: name })).toBe(text);
  });

  it.each([
    ['UTF-8', 'windows-1252', 2, 4],
    ['US-ASCII', 'windows-1252', 2, 4],
    ['windows-1252', 'utf8', 2, 4],
    ['Shift_JIS', 'windows-1252', 2, 4],
    ['UTF-8', 'utf16le', 1, 1],
    ['UTF-16BE', 'utf16le', 1, 1],
    ['UTF-16', 'utf8', 1, 1],
  ])('reports where %s is contradicted by %s', (encoding, actual, line, column) => {
    const error = failure(() => decodeText(iconv.encode('in a\r\ncafé now', actual), { encoding, file: 'a.txt' }));
    expect(error).toMatchObject({ code: 'wrong-encoding', place: { file: 'a.txt', line, column } });
  });

  it('follows a byte-order mark, and warns', () => {
    const warnings = [];
    const options = { encoding: 'Cp1252', onWarning: (warning) => warnings.push(warning.code) };
    expect(decodeText(Buffer.from(`\ufeff${WESTERN}`), options)).toBe(WESTERN);
    expect(warnings).toEqual(['doubtful-encoding']);
  });

  it.each(['klingon', 'hex', 'constructor', '?'])('refuses the name %s', (encoding) => {
    expect(failure(() => decodeText(Buffer.from('a'), { encoding })).code).toBe('unknown-encoding');
  });
});

describe('XML', () => {
  it.each([
    ['ISO-8859-1', 'latin1'],
    ['UTF-16', 'utf16le'],
    ['UTF-16', 'utf16be'],
    ['utf-16', 'utf8'],
  ])('declared as %s is read when saved as %s', (declared, actual) => {
    const text = `<?xml version="1.0" encoding="${declared}"?><a>café</a>`;
    expect(decodeXml(iconv.encode(text, actual))).toBe(text);
  });

  it('is UTF-8 unless it says otherwise', () => {
    expect(failure(() => decodeXml(Buffer.from('<a>café</a>', 'latin1'))).code).toBe('wrong-encoding');
  });
});

it('warns of a code page that is guessed from a few characters', () => {
  const codes = [];
  decodeText(iconv.encode('Renée met Müller. 愧咯匙辑', 'gbk'), { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(['doubtful-encoding']);
});

describe('a line in a Latin code page', () => {
  function read(text, encoding) {
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    return { text: decodeText(iconv.encode(text, encoding), { onWarning }), warnings };
  }

  it.each([
    ['windows-1250', 'Přijdu zítra večer.'],
    ['iso-8859-2', 'Děkuji, už to mám.'],
    ['windows-1250', 'Antonín Dvořák'],
    ['windows-1250', 'Dzień dobry, proszę pana.'],
    ['iso-8859-2', 'Cześć, co słychać?'],
    ['windows-1254', 'Yarın görüşürüz.'],
    ['windows-1254', 'Teşekkür ederim'],
    ['windows-1250', 'Hétfőn jövök.'],
  ])('is told by its spelling: %s, %s', (encoding, text) => {
    expect(read(text, encoding).text).toBe(text);
  });

  it.each([
    'Mon père est très âgé.',
    'Søren møder José.',
    'Mañana vendrá el niño.',
    'Non è così.',
    'Þetta hefur áhrif á stílinn.',
    'We met Müller, García, Loïc and Søren at the fête.',
  ])('stays Windows-1252, with no warning: %s', (text) => {
    expect(read(text, 'windows-1252')).toEqual({ text, warnings: [] });
  });

  it('is not overturned by one odd word amid English', () => {
    const text = 'News:\u00a0 read the news and you¿ll know.';
    expect(read(text, 'windows-1252')).toEqual({ text, warnings: [expect.stringContaining('may as well be')] });
  });

  it('comes with a warning if two languages could spell it', () => {
    expect(read('Będzie dobrze', 'windows-1250').warnings).toEqual([expect.stringContaining('windows1250')]);
  });
});

describe('Mac Roman', () => {
  const read = (text, encoding) => {
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    return { text: decodeText(iconv.encode(text, encoding), { onWarning }), warnings };
  };

  it.each(['José Müller met O’Brien.', 'Die Tür öffnet sich für Käufer.', 'Le café était déjà fermé.'])(
    'is recognised in "%s"',
    (text) => {
      expect(read(text, 'macintosh')).toEqual({ text, warnings: [expect.stringContaining('read as macintosh')] });
    },
  );

  it('is named as a rival where one word speaks for it', () => {
    expect(read('We met José there.', 'macintosh').warnings).toEqual([expect.stringContaining('be macintosh')]);
  });

  it.each(['José Müller met O’Brien.', 'Banc na hÉireann and Poblacht na hÉireann', 'The LIÇÕES and the ŒUVRES'])(
    'is not suspected of "%s" in Windows-1252',
    (text) => {
      expect(read(text, 'windows1252')).toEqual({ text, warnings: [] });
    },
  );
});
